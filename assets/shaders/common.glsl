// Put before every shader. Colours arrive as sRGB, are lit in linear light, and leave with premultiplied alpha.
uniform mat4 clipFromWorld;
uniform vec4 eye;  // A position, or with w = 0 the direction toward an orthographic camera.
uniform mat4 shadowFromWorld;
uniform sampler2DShadow shadowMap;
uniform int shadowTaps;  // Along each side of the filter; 0 for no shadows.

vec3 toLinear(vec3 color) { return color * color; }
vec3 toDisplay(vec3 color) { return sqrt(color); }

// From 0 in full shadow to 1 in the light.
float daylight(vec3 position) {
  vec3 place = (shadowFromWorld * vec4(position, 1.0)).xyz * 0.5 + 0.5;
  if (shadowTaps == 0 || any(greaterThan(abs(place.xy - 0.5), vec2(0.49)))) return 1.0;
  float spacing = 6.0 / float(shadowTaps * textureSize(shadowMap, 0).x);
  float middle = 0.5 * float(shadowTaps - 1);
  float sum = 0.0;
  for (int row = 0; row < shadowTaps; ++row)
    for (int column = 0; column < shadowTaps; ++column)
      sum += textureLod(shadowMap, vec3(place.xy + (vec2(column, row) - middle) * spacing, min(place.z, 1.0)), 0.0);
  return sum / float(shadowTaps * shadowTaps);
}
