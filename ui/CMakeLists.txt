add_library(loopwright_ui STATIC
  contact_view.cpp
  document.cpp
  features.cpp
  help_menu.cpp
  item.cpp
  job.cpp
  main_window.cpp
  notices.cpp
  number_field.cpp
  planning.cpp
  playback.cpp
  scene_view.cpp
  search_view.cpp
  settings.cpp
  text.cpp
  theme.cpp
  units.cpp
  view_menu.cpp
  viewport.cpp
  viewport_overlay.cpp
  widgets.cpp
  compare/compare_panel.cpp
  compare/findings_table.cpp
  compare/study_charts.cpp
  compare/study_run.cpp
  compare/tick_list.cpp
  cspace/axis_labels.cpp
  cspace/cspace_panel.cpp
  cspace/manifold_session.cpp
  cspace/manifold_view.cpp
  editing/add_parts.cpp
  editing/drag_tools.cpp
  editing/edit_menu.cpp
  editing/gizmo.cpp
  editing/grasp_tool.cpp
  editing/import_dialogs.cpp
  editing/posing.cpp
  editing/postures.cpp
  editing/reach.cpp
  editing/scene_edits.cpp
  editing/tools.cpp
  export/export_dialog.cpp
  export/export_form.cpp
  export/timed_playback.cpp
  files/file_menu.cpp
  files/gallery.cpp
  files/questions.cpp
  files/recovery.cpp
  files/scene_files.cpp
  files/scene_health.cpp
  linkage/current_linkage.cpp
  linkage/linkage_dialogs.cpp
  linkage/linkage_panel.cpp
  linkage/node_tool.cpp
  linkage/pen_tool.cpp
  linkage/task_view.cpp
  linkage/thin_bars.cpp
  graph/graph_colors.cpp
  graph/graph_controls.cpp
  graph/graph_figure.cpp
  graph/graph_session.cpp
  graph/graph_views.cpp
  panels/item_sheets.cpp
  panels/joints_panel.cpp
  panels/loops_panel.cpp
  panels/method_form.cpp
  panels/parameter_form.cpp
  panels/plan_panel.cpp
  panels/properties_panel.cpp
  panels/property_sheet.cpp
  panels/query_form.cpp
  panels/scene_tree.cpp
  panels/statistics.cpp
  panels/timeline.cpp
  plots/chart.cpp
  plots/legend_strip.cpp
  plots/plots_panel.cpp
  plots/save_button.cpp
)
loopwright_use_qt(loopwright_ui)
set_target_properties(loopwright_ui PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
target_link_libraries(loopwright_ui PUBLIC loopwright::core loopwright_film PRIVATE Qt6::Svg)
# Only plots/chart.cpp uses Qt Charts, by its full header names, so no file needs its flags.
target_link_libraries(loopwright_ui INTERFACE $<LINK_ONLY:Qt6::Charts>)

file(GLOB icon_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/icons/*.svg)
qt_add_resources(loopwright_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/assets FILES ${icon_files})
qt_add_resources(loopwright_ui theme PREFIX / FILES theme.qss)
