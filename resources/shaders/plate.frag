#version 330 core
// A layer that is too large for boxes has its units painted on its plate.

in vec2 fromOrigin;
flat in float brightness;

uniform sampler2D units;
uniform vec4 plateColour;
uniform int firstTexel;
uniform vec2 pictureShape;
uniform vec2 poolShape;
uniform float cell;
uniform float poolGap;
uniform float unitShare;
uniform float boxHeight;

out vec4 fragment;

void main() {
    vec3 colour = plateColour.rgb;
    if (boxHeight == 0.0) {
        vec2 period = poolShape * cell + poolGap;
        vec2 pools = (fromOrigin + poolGap / 2.0) / period;
        vec2 pool = floor(pools);
        vec2 inPool = (fromOrigin - pool * period) / cell;
        ivec2 place = ivec2(pool * poolShape + clamp(floor(inPool), vec2(0.0), poolShape - 1.0));
        vec2 cellsPerPixel = fwidth(fromOrigin) / cell;
        if (all(greaterThanEqual(pool, vec2(0.0))) && all(lessThan(place, ivec2(pictureShape)))) {
            // Gaps between units fade in as the camera comes close.
            vec2 inGap = clamp((abs(fract(inPool) - 0.5) - unitShare / 2.0) / cellsPerPixel + 0.5, 0.0, 1.0);
            float close = 1.0 - smoothstep(0.12, 0.25, max(cellsPerPixel.x, cellsPerPixel.y));
            int texel = firstTexel + place.y * int(pictureShape.x) + place.x;
            vec3 unit = texelFetch(units, ivec2(texel & 2047, texel >> 11), 0).rgb;
            colour = mix(unit, colour, max(inGap.x, inGap.y) * close);
            // Gaps between pools take their share of a pixel, and fade where they crowd; else they make stripes.
            vec2 pixel = cellsPerPixel * cell;
            vec2 fromGap = abs(fract(pools + 0.5) - 0.5) * period;
            vec2 share = clamp((poolGap / 2.0 - fromGap) / pixel + 0.5, 0.0, 1.0) -
                         clamp((-poolGap / 2.0 - fromGap) / pixel + 0.5, 0.0, 1.0);
            share *= smoothstep(3.0, 6.0, period / pixel);
            colour = mix(colour, plateColour.rgb, max(share.x, share.y));
        }
    }
    fragment = vec4(colour * brightness, 1.0);
}
