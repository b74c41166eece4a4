layout(location = 0) in vec3 from;
layout(location = 1) in vec3 to;
layout(location = 2) in int item;

uniform samplerBuffer itemColors;
uniform vec2 halfScreen;
uniform float radius;  // In pixels.

out Segment {
  vec4 from;
  vec4 to;
  vec4 color;
} segment;

// A few pixels nearer to the eye, so that a line that lies on a surface shows whole.
vec4 lifted(vec3 point) {
  float clipPerMetre = length(vec3(clipFromWorld[0].y, clipFromWorld[1].y, clipFromWorld[2].y));
  float metresPerPixel = abs((clipFromWorld * vec4(point, 1.0)).w) / (halfScreen.y * clipPerMetre);
  return clipFromWorld * vec4(point + normalize(eye.xyz - point * eye.w) * (2.0 + 2.0 * radius) * metresPerPixel, 1.0);
}

void main() {
  segment.from = lifted(from);
  segment.to = lifted(to);
  segment.color = texelFetch(itemColors, item);
}
