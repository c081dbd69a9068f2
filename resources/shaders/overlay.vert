#version 330 core
// Corners are shares of the view's size, from its top left. They lie in front of all else.

in vec4 corner;
out vec2 place;

void main() {
    place = corner.xy;
    gl_Position = vec4(2.0 * corner.x - 1.0, 1.0 - 2.0 * corner.y, -0.999, 1.0);
}
