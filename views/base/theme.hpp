#pragma once

#include "views/base/series_colors.hpp"

#include <QColor>
#include <QIcon>
#include <QPalette>

namespace axon::views {

enum class Theme { System, Light, Dark };

// As settings and the command line spell them, in the order of the enumeration.
QStringList themeNames();
// For the whole application.
void applyTheme(Theme theme);

// Black on white, whatever the theme.
QPalette paperPalette();

bool isDark(const QPalette& palette);
// `share` of the way from one colour to the other.
QColor blend(const QColor& from, const QColor& to, float share);
// Colours that stay apart for colour-blind readers, on the palette's base. After eight come two other
// shades of each. series_colors.hpp says which stands for what.
QColor seriesColor(int index, const QPalette& palette);
// Of the time cursor, and of no series.
QColor cursorColor(const QPalette& palette);
QColor errorColor(const QPalette& palette);
QColor warningColor(const QPalette& palette);
QColor quietTextColor(const QPalette& palette);

// resources/icons/NAME.svg, with "currentColor" following the theme.
QIcon themedIcon(const QString& name);

} // namespace axon::views
