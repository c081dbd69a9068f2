#version 330 core
// Corners are already in clip space.

in vec4 corner;

void main() {
    gl_Position = vec4(corner.xy, 0.0, 1.0);
}
