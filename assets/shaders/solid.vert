layout(location = 0) in vec3 meshPosition;
layout(location = 1) in vec3 meshNormal;
layout(location = 2) in mat4x3 worldFromMesh;
layout(location = 6) in vec4 instanceColor;

out vec3 position;
centroid out vec3 normal;
flat out vec4 color;
invariant gl_Position;  // Ghosts are drawn twice, and the depths must agree.

void main() {
  mat3 axes = mat3(worldFromMesh);
  vec3 squaredScale = vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2]));
  position = worldFromMesh * vec4(meshPosition, 1.0);
  normal = normalize(axes * (meshNormal / max(squaredScale, 1e-18)));
  color = instanceColor;
  gl_Position = clipFromWorld * vec4(position, 1.0);
}
