#pragma once

#include <QSizeF>
#include <QStringList>

namespace axon::views {

enum class FigureFormat { Pdf, Svg, Png };
// In the order of the enumeration.
QStringList figureSuffixes();

// How a figure is put on paper.
struct PageSetup {
    enum class Unit { Millimetres, Inches, Pixels };
    static constexpr int leastDpi = 50;
    static constexpr int mostDpi = 2400;
    static constexpr double leastFontPoints = 4;
    static constexpr double mostFontPoints = 72;

    FigureFormat format = FigureFormat::Pdf;
    Unit unit = Unit::Millimetres;
    QSizeF size{175, 100}; // in that unit
    int dpi = 300;
    QString fontFamily; // empty for the window's
    double fontPoints = 8;
    bool isWhite = true; // or else in the window's colours

    // With `scale` pixels for each of an artwork's, as a PNG.
    static PageSetup ofPixels(QSize size, int scale);
    // What was last remembered, if that is usable.
    static PageSetup recalled();
    void remember() const;

    [[nodiscard]] QSizeF sizeIn(Unit other) const;
    [[nodiscard]] QSize pixels() const { return sizeIn(Unit::Pixels).toSize(); }
    // In an artwork's lengths, in which the font always has one size.
    [[nodiscard]] QSizeF room() const;
    // Why no figure can be made so; empty if one can.
    [[nodiscard]] QString fault() const;
};

} // namespace axon::views
