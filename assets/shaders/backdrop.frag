uniform vec4 topColor;
uniform vec4 bottomColor;
uniform vec4 gridColor;
uniform float shadowOpacity;
uniform vec4 ground;  // Its centre, and the radius at which it has faded; 0 for no ground.
uniform float cell;
uniform float pixelRatio;

in float height;
in vec3 rayOrigin;
in vec3 rayDirection;
out vec4 pixel;

float gridLines(vec2 place, vec2 perPixel, float spacing) {
  vec2 pixelsAway = abs(fract(place / spacing + 0.5) - 0.5) * spacing / perPixel;
  vec2 line = clamp(0.5 + 0.5 * pixelRatio - pixelsAway, 0.0, 1.0) * smoothstep(2.0, 9.0, spacing / perPixel);
  return max(line.x, line.y);
}

vec4 over(vec4 below, vec3 color, float alpha) { return vec4(color, 1.0) * alpha + below * (1.0 - alpha); }

void main() {
  vec4 sky = mix(bottomColor, topColor, height);
  pixel = vec4(sky.rgb, 1.0) * sky.a;

  vec3 hit = rayOrigin + rayDirection * (ground.z - rayOrigin.z) / min(rayDirection.z, -1e-9);
  vec2 perPixel = max(fwidth(hit.xy), 1e-9);
  float away = distance(hit.xy, ground.xy);
  if (rayDirection.z >= 0.0 || away >= ground.w || (eye.w > 0.0 && eye.z < ground.z)) return;

  float fade = 1.0 - smoothstep(0.25, 1.0, away / ground.w);
  float lines = max(0.45 * gridLines(hit.xy, perPixel, cell), gridLines(hit.xy, perPixel, 5.0 * cell));
  pixel = over(pixel, gridColor.rgb, gridColor.a * lines * fade);
  pixel = over(pixel, vec3(0.02, 0.03, 0.06), shadowOpacity * (1.0 - daylight(hit)));
}
