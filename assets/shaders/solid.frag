uniform vec3 sun;
uniform float shadowBias;  // In metres, along the normal.

in vec3 position;
centroid in vec3 normal;
flat in vec4 color;
out vec4 pixel;

void main() {
  vec3 view = normalize(eye.xyz - position * eye.w);
  vec3 facing = normalize(gl_FrontFacing ? normal : -normal);
  float front = clamp(dot(facing, view), 0.0, 1.0);
  float sunward = max(dot(facing, sun), 0.0);
  float lit = sunward > 0.0 ? daylight(position + facing * shadowBias) : 0.0;

  vec3 ambient = mix(vec3(0.18, 0.175, 0.17), vec3(0.39, 0.405, 0.45), 0.5 + 0.5 * facing.z);
  vec3 light = ambient + 0.30 * front + vec3(0.52, 0.51, 0.48) * sunward * lit;
  float highlight = pow(max(dot(facing, normalize(sun + view)), 0.0), 56.0) * lit;
  float grazing = (1.0 - front) * (1.0 - front);
  vec3 shade = toLinear(color.rgb) * light + 0.16 * highlight + 0.035 * grazing * grazing;
  pixel = vec4(toDisplay(min(shade, 1.0)), 1.0) * color.a;
}
