loopwright_core_layer(model
  LAYERS geometry
  LIBRARIES hwy::hwy
  SOURCES
    builder.cpp
    closure.cpp
    compile.cpp
    compile_robot.cpp
    joint_space.cpp
    kinds.cpp
    kinematics.cpp
    mechanism.cpp
    mobility.cpp
    posture.cpp
    projector.cpp
    result.cpp
)
