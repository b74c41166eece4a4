#pragma once

// Only render's own source files include this: it clashes with Qt's OpenGL headers.
#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>
