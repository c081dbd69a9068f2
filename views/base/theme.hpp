#pragma once

#include <QColor>
#include <QIcon>
#include <QPalette>

#include <optional>

namespace axon::views {

enum class Theme { System, Light, Dark };

// As settings and the command line spell them, in the order of the enumeration.
QStringList themeNames();
// For the whole application.
void applyTheme(Theme theme);

bool isDark(const QPalette& palette);
// `share` of the way from one colour to the other.
QColor blend(const QColor& from, const QColor& to, float share);
// Colours that stay apart for colour-blind readers, on the palette's base. They repeat after eight.
QColor seriesColor(int index, const QPalette& palette);
// The index that a unit variable has in every plot, if it has one of its own. Excitation's is that of
// excitatory terms, and likewise for inhibition.
std::optional<int> variableColor(const QString& variable);
// Of the time cursor, and of no series.
QColor cursorColor(const QPalette& palette);
QColor errorColor(const QPalette& palette);
QColor warningColor(const QPalette& palette);
QColor quietTextColor(const QPalette& palette);

// resources/icons/NAME.svg, with "currentColor" following the theme.
QIcon themedIcon(const QString& name);

} // namespace axon::views
