loopwright_core_layer(model
  LAYERS geometry
  LIBRARIES hwy::hwy
  SOURCES
    builder.cpp
    closure.cpp
    closure_proof.cpp
    compile.cpp
    compile_robot.cpp
    joint_space.cpp
    kinds.cpp
    kinematics.cpp
    lane_chain.cpp
    lane_closures.cpp
    lane_kinematics.cpp
    lane_projector.cpp
    mechanism.cpp
    mobility.cpp
    posture.cpp
    projector.cpp
    result.cpp
)
