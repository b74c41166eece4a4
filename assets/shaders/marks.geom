// Core OpenGL has no wide lines, so each segment becomes a rectangle on the screen.
layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

uniform vec2 halfScreen;
uniform float radius;  // In pixels.

in Segment {
  vec4 from;
  vec4 to;
  vec4 color;
} segment[];

noperspective out vec2 offset;  // From the first end, along and across.
flat out float span;
flat out vec4 color;

void main() {
  vec4 from = segment[0].from, to = segment[0].to;
  float fromDepth = from.z + from.w, toDepth = to.z + to.w;
  if (segment[0].color.a == 0.0 || max(fromDepth, toDepth) <= 0.0) return;
  if (fromDepth < 0.0) from = mix(from, to, fromDepth / (fromDepth - toDepth));
  if (toDepth < 0.0) to = mix(to, from, toDepth / (toDepth - fromDepth));

  vec2 run = (to.xy / to.w - from.xy / from.w) * halfScreen;
  float pixels = length(run);
  vec2 along = pixels > 1e-4 ? run / pixels : vec2(1.0, 0.0);
  for (int i = 0; i < 4; ++i) {
    vec4 end = i < 2 ? from : to;
    vec2 corner = vec2(i < 2 ? -1.0 : 1.0, i % 2 == 0 ? -1.0 : 1.0) * (radius + 0.5);
    vec2 shift = along * corner.x + vec2(-along.y, along.x) * corner.y;
    gl_Position = vec4(end.xy / end.w + shift / halfScreen, end.z / end.w, 1.0);
    offset = corner + vec2(i < 2 ? 0.0 : pixels, 0.0);
    span = pixels;
    color = segment[0].color;
    EmitVertex();
  }
}
