uniform float radius;
uniform float opacity;

noperspective in vec2 offset;
flat in float span;
flat in vec4 color;
out vec4 pixel;

void main() {
  float away = length(vec2(offset.x - clamp(offset.x, 0.0, span), offset.y));
  pixel = vec4(color.rgb, 1.0) * color.a * opacity * clamp(radius + 0.5 - away, 0.0, 1.0);
}
