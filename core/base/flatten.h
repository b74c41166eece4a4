#pragma once

/// Inlines all that a hot function calls. Under a sanitizer, one such function would take many minutes to compile.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define LOOPWRIGHT_FLATTEN
#else
#define LOOPWRIGHT_FLATTEN [[gnu::flatten]]
#endif
