# The program finds its examples in share/loopwright, in the build folder as in an installation.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} examples/* robots/*)
set(share ${PROJECT_BINARY_DIR}/share/loopwright)

# Rewritten only when the list changes, so that a removed file goes from the copy too.
file(CONFIGURE OUTPUT files.txt CONTENT "${files}")
add_custom_command(OUTPUT copied.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${share}/examples ${share}/robots
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/examples ${share}/examples
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/robots ${share}/robots
  COMMAND ${CMAKE_COMMAND} -E touch copied.stamp
  DEPENDS ${files} ${CMAKE_CURRENT_BINARY_DIR}/files.txt
  COMMENT "Copying the examples and their robots")
add_custom_target(loopwright_assets ALL DEPENDS copied.stamp)
