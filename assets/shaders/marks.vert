layout(location = 0) in vec3 from;
layout(location = 1) in vec3 to;
layout(location = 2) in int item;

uniform samplerBuffer itemColors;

out Segment {
  vec4 from;
  vec4 to;
  vec4 color;
} segment;

void main() {
  segment.from = clipFromWorld * vec4(from, 1.0);
  segment.to = clipFromWorld * vec4(to, 1.0);
  segment.color = texelFetch(itemColors, item);
}
