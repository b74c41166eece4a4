include(CMakePackageConfigHelpers)

# Both pages come from the table of commands, so they cannot fall behind it.
add_custom_command(OUTPUT loopwright.1.gz loopwright.bash
  COMMAND loopwright reference man -o loopwright.1
  COMMAND gzip -9nf loopwright.1
  COMMAND loopwright reference bash -o loopwright.bash
  DEPENDS loopwright)
add_custom_target(reference_pages ALL DEPENDS loopwright.1.gz loopwright.bash)

set(here ${CMAKE_CURRENT_BINARY_DIR})
write_basic_package_version_file(${here}/loopwrightConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS loopwright RUNTIME DESTINATION bin)
install(TARGETS loopwright_api EXPORT loopwrightConfig LIBRARY DESTINATION lib)
install(EXPORT loopwrightConfig NAMESPACE loopwright:: DESTINATION lib/cmake/loopwright)
install(FILES ${here}/loopwrightConfigVersion.cmake DESTINATION lib/cmake/loopwright)
install(FILES ../core/api/loopwright.h DESTINATION include/loopwright)
install(DIRECTORY ../assets/examples ../assets/robots DESTINATION share/loopwright)
install(DIRECTORY cluster DESTINATION share/loopwright USE_SOURCE_PERMISSIONS)
install(DIRECTORY ../docs DESTINATION share/doc/loopwright)
install(FILES ../README.md ../LICENSE copyright DESTINATION share/doc/loopwright)
install(FILES loopwright.desktop DESTINATION share/applications)
install(FILES org.loopwright.Loopwright.metainfo.xml DESTINATION share/metainfo)
install(FILES ../assets/icons/loopwright.svg DESTINATION share/icons/hicolor/scalable/apps)
install(FILES ${here}/loopwright.1.gz DESTINATION share/man/man1)
install(FILES ${here}/loopwright.bash DESTINATION share/bash-completion/completions RENAME loopwright)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Loopwright authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A workbench for arms that hold one object, parallel mechanisms and linkages.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded or started at run time, which no linker sees.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "ffmpeg, fonts-inter, libegl-mesa0, libgl1-mesa-dri, libqt6svg6, qt6-qpa-plugins")
include(CPack)
