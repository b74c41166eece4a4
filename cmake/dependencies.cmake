find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
# SSE4, AVX2, AVX-512 and NEON, and plain C++ elsewhere. The kernels need vectors whose size is known when compiling.
set_property(TARGET hwy::hwy APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS
             "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Open3D REQUIRED)
# Its one macro restates the default, and would keep the precompiled header from being used.
set_target_properties(Open3D::Open3D PROPERTIES INTERFACE_COMPILE_DEFINITIONS "")
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets OpenGL OpenGLWidgets Charts Svg Test)
pkg_check_modules(Bullet REQUIRED IMPORTED_TARGET bullet-float64)
pkg_check_modules(Assimp REQUIRED IMPORTED_TARGET assimp)
pkg_check_modules(TinyXml2 REQUIRED IMPORTED_TARGET tinyxml2)
pkg_check_modules(Lzf REQUIRED IMPORTED_TARGET liblzf)
