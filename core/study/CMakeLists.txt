loopwright_core_layer(study
  LAYERS planning formats ik
  LIBRARIES nlohmann_json::nlohmann_json Open3D::Open3D
  SOURCES
    benchmark.cpp
    distance_studies.cpp
    entrant.cpp
    journal.cpp
    lineup.cpp
    manifold.cpp
    manifold_projection.cpp
    manifold_samples.cpp
    manifold_surface.cpp
    manifold_tangents.cpp
    ompl_log.cpp
    path_profile.cpp
    report.cpp
    summary.cpp
    table.cpp
    trial.cpp
    trial_file.cpp
    work.cpp
)
set_source_files_properties(ompl_log.cpp PROPERTIES COMPILE_DEFINITIONS LOOPWRIGHT_VERSION="${PROJECT_VERSION}")
