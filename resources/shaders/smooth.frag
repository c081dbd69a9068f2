#version 330 core
// The mean of a pixel's four samples.

uniform sampler2DMS picture;
out vec4 fragment;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 sum = texelFetch(picture, pixel, 0) + texelFetch(picture, pixel, 1) + texelFetch(picture, pixel, 2) +
               texelFetch(picture, pixel, 3);
    fragment = vec4(sum.rgb / 4.0, 1.0);
}
