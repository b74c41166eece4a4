uniform mat4 worldFromClip;

out float height;  // On the screen, from 0 to 1.
out vec3 rayOrigin;
out vec3 rayDirection;

// One triangle that covers the screen, behind everything else.
void main() {
  vec2 corner = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
  vec4 near = worldFromClip * vec4(corner, -1.0, 1.0);
  vec4 farther = worldFromClip * vec4(corner, 0.9, 1.0);
  height = 0.5 + 0.5 * corner.y;
  rayOrigin = near.xyz / near.w;
  rayDirection = farther.xyz / farther.w - rayOrigin;
  gl_Position = vec4(corner, 1.0, 1.0);
}
