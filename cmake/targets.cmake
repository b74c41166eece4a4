# The three kinds of target, each sharing one precompiled header.

add_library(loopwright_settings INTERFACE)
target_include_directories(loopwright_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(loopwright_settings INTERFACE Eigen3::Eigen fmt::fmt Threads::Threads)

set(LOOPWRIGHT_COMMON_HEADERS
    <algorithm> <array> <filesystem> <functional> <map> <memory> <optional> <set> <span> <string> <unordered_map>
    <variant> <vector> <Eigen/Core> <Eigen/Geometry> <fmt/format.h>)

# loopwright_precompile(NAME LIBRARIES ... HEADERS ... OPTIONS ...)
function(loopwright_precompile name)
  cmake_parse_arguments(ARG "" "" "LIBRARIES;HEADERS;OPTIONS" ${ARGN})
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/empty.cpp CONTENT "")
  add_library(${name} OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
  target_link_libraries(${name} PRIVATE loopwright_settings ${ARG_LIBRARIES})
  target_compile_options(${name} PRIVATE ${ARG_OPTIONS})
  target_precompile_headers(${name} PRIVATE ${LOOPWRIGHT_COMMON_HEADERS} ${ARG_HEADERS})
endfunction()

loopwright_precompile(core_headers)

# One folder of the core: loopwright_core_layer(NAME SOURCES ... LAYERS ... LIBRARIES ...)
function(loopwright_core_layer name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LAYERS;LIBRARIES" ${ARGN})
  list(TRANSFORM ARG_LAYERS PREPEND loopwright_)
  add_library(loopwright_${name} STATIC ${PROJECT_BINARY_DIR}/empty.cpp ${ARG_SOURCES})
  target_link_libraries(loopwright_${name} PUBLIC loopwright_settings ${ARG_LAYERS} PRIVATE ${ARG_LIBRARIES})
  target_precompile_headers(loopwright_${name} REUSE_FROM core_headers)
endfunction()

# The window's code waits for the user and the graphics card, so it trades speed for build time.
set(LOOPWRIGHT_QT_OPTIONS $<$<CONFIG:Release>:-O1> $<$<CONFIG:Sanitize>:-O0>)
set(LOOPWRIGHT_QT_LIBRARIES Qt6::Widgets Qt6::OpenGL Qt6::OpenGLWidgets)
loopwright_precompile(qt_headers
  LIBRARIES ${LOOPWRIGHT_QT_LIBRARIES}
  OPTIONS ${LOOPWRIGHT_QT_OPTIONS}
  HEADERS <QtCore/QTimer> <QtGui/QAction> <QtGui/QPainter> <QtGui/QtEvents> <QtWidgets/QApplication>
          <QtWidgets/QBoxLayout> <QtWidgets/QComboBox> <QtWidgets/QLabel> <QtWidgets/QPushButton>)

function(loopwright_use_qt target)
  target_link_libraries(${target} PUBLIC loopwright_settings ${LOOPWRIGHT_QT_LIBRARIES})
  target_compile_options(${target} PRIVATE ${LOOPWRIGHT_QT_OPTIONS})
  target_precompile_headers(${target} REUSE_FROM qt_headers)
endfunction()
