in vec3 position;
centroid in vec3 normal;
flat in vec4 color;
out vec4 pixel;

// Like glass: clear where it faces the eye, dense at its outline.
void main() {
  vec3 facing = normalize(gl_FrontFacing ? normal : -normal);
  float rim = 1.0 - abs(dot(facing, normalize(eye.xyz - position * eye.w)));
  float alpha = min(color.a * (0.65 + 1.6 * rim * rim), 1.0);
  pixel = vec4(color.rgb * (0.88 + 0.12 * facing.z), 1.0) * alpha;
}
