#pragma once

#include "views/charts/colour_map.hpp"

#include <QFont>
#include <QPalette>

namespace axon::views {

// The colours and fonts of a picture of a network.
struct SceneStyle {
    QColor background;
    QColor plate;
    QColor text;
    QColor faint;
    QColor excitatory;
    QColor inhibitory;
    QColor modulatory;
    QColor gate;
    QColor picked;
    QColor highlighted;
    QPalette palette;
    const ColourMap* colours = nullptr;
    QFont font;
    QFont nameFont;

    static SceneStyle from(const QPalette& palette, const QFont& font);
    // Goes behind text, to fade what crosses it.
    [[nodiscard]] QColor veil() const { return {background.red(), background.green(), background.blue(), 205}; }
};

} // namespace axon::views
