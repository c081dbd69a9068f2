#include "views/charts/scene_style.hpp"

#include "views/base/theme.hpp"

namespace axon::views {

SceneStyle SceneStyle::from(const QPalette& palette, const QFont& font) {
    const bool dark = isDark(palette);
    SceneStyle style;
    style.background = palette.color(QPalette::Active, QPalette::Base);
    style.text = palette.color(QPalette::Active, QPalette::Text);
    style.plate = blend(style.background, dark ? QColor(0x6f7f9c) : QColor(0x5b6b84), dark ? 0.16F : 0.38F);
    style.faint = blend(style.background, style.text, 0.62F);
    style.excitatory = seriesColor(excitationColor, palette);
    style.inhibitory = seriesColor(inhibitionColor, palette);
    style.modulatory = dark ? QColor(0xe0a0d0) : QColor(0xa8488c);
    style.gate = dark ? QColor(0x2fc99a) : QColor(0x009e73);
    style.picked = dark ? QColor(0x3ff0c0) : QColor(0x00805f);
    style.highlighted = dark ? QColor(0xff, 0xe0, 0x40, 150) : QColor(0xff, 0xd0, 0x00, 190);
    style.palette = palette;
    style.colours = &ColourMap::forPalette(palette);
    style.font = style.nameFont = font;
    style.nameFont.setBold(true);
    return style;
}

} // namespace axon::views
