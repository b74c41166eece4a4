#include "render/offscreen_context.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <stdexcept>
#include <vector>

namespace loopwright {
namespace {

/// Mesa's surfaceless platform, then each device, which is how NVIDIA's driver works without a display.
std::vector<EGLDisplay> headlessDisplays() {
  std::vector<EGLDisplay> displays{eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)};
  constexpr EGLint kMostDevices = 16;
  std::vector<EGLDeviceEXT> devices(kMostDevices);
  EGLint count = 0;
  if (const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT")))
    query(kMostDevices, devices.data(), &count);
  for (int i = 0; i < count; ++i)
    displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
  return displays;
}

}  // namespace

OffscreenContext::OffscreenContext() {
  for (EGLDisplay display : headlessDisplays())
    if (open(display)) return;
  throw std::runtime_error(
      "pictures need OpenGL 3.3 through EGL, which no driver here offers; Mesa's works on any machine (apt install "
      "libegl-mesa0 libgl1-mesa-dri)");
}

// The display stays initialised: it is one for the whole process, and another thread may be drawing on it.
OffscreenContext::~OffscreenContext() {
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglDestroyContext(display_, context_);
  eglReleaseThread();
}

bool OffscreenContext::open(void* display) {
  if (display == EGL_NO_DISPLAY || !eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API))
    return false;
  const std::vector<EGLint> wanted{
      EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
      EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
  display_ = display;
  context_ = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted.data());
  if (context_ == EGL_NO_CONTEXT) return false;
  if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context_)) return true;
  eglDestroyContext(display, context_);
  return false;
}

}  // namespace loopwright
