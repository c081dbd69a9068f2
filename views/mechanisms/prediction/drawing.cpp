#include "views/mechanisms/prediction/drawing.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/cell_painting.hpp"
#include "views/mechanisms/prediction/wording.hpp"

#include <QFontMetricsF>
#include <QImage>
#include <QObject>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr double lineHeight = 17;
constexpr double leastBarPair = 14;
constexpr int mostUnitsWithTips = 2500;

// A diverged unit has NaN.
float shareOf(float activity) {
    return activity > 0 ? std::min(activity, 1.0F) : 0;
}

QRectF around(QPointF centre, double width, double height) {
    return {centre - QPointF(width, height) / 2, QSizeF(width, height)};
}

} // namespace

PredictionColors::PredictionColors(const QPalette& palette)
    : base(palette.color(QPalette::Base)), text(palette.color(QPalette::Text)), quiet(quietTextColor(palette)),
      line(blend(base, text, 0.22F)), predicted(seriesColor(1, palette)), came(seriesColor(0, palette)),
      legal(seriesColor(2, palette)), wrong(errorColor(palette)) {}

PredictionDrawing::PredictionDrawing(QPainter& painter, const QPalette& palette,
                                     const prediction::Moment& moment, size_t predictor)
    : painter_(painter), colors_(palette), moment_(moment), index_(predictor),
      predictor_(moment.setting->predictors[predictor]), guess_(moment.guesses[predictor]) {
    QFont font = painter.font();
    font.setPixelSize(12);
    font.setHintingPreference(QFont::PreferVerticalHinting);
    painter.setFont(font);
    painter.setRenderHint(QPainter::Antialiasing);
}

void PredictionDrawing::write(const QRectF& box, const QString& words, const QColor& ink, bool isBold,
                              Qt::Alignment alignment) {
    const QFont usual = painter_.font();
    QFont font = usual;
    font.setBold(isBold);
    while (font.pixelSize() > 9 && QFontMetricsF(font).horizontalAdvance(words) > box.width()) {
        font.setPixelSize(font.pixelSize() - 1);
    }
    painter_.setFont(font);
    painter_.setPen(ink);
    painter_.drawText(box,
                      static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextDontClip | Qt::TextSingleLine,
                      QFontMetricsF(font).elidedText(words, Qt::ElideRight, box.width() + 1));
    painter_.setFont(usual);
}

void PredictionDrawing::fill(const QRectF& area, const QColor& color) {
    if (area.height() == 0) { // which a PDF viewer would show as a thin line
        return;
    }
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(color);
    painter_.drawRoundedRect(area, 3, 3);
}

QRectF PredictionDrawing::card(const QRectF& area, const QString& title,
                               const std::vector<std::pair<QString, QColor>>& key) {
    fill(area, colors_.base);
    QRectF head(area.left() + 7, area.top() + 2, area.width() - 14, lineHeight);
    for (size_t index = key.size(); index-- > 0;) {
        const auto& [name, color] = key[index];
        const double width = QFontMetricsF(painter_.font()).horizontalAdvance(name) + 1;
        write(head, name, colors_.quiet, false, Qt::AlignRight);
        fill(around({head.right() - width - 7, head.center().y()}, 9, 9), color);
        head.setRight(head.right() - width - 19);
    }
    write(head, title, colors_.text, true, Qt::AlignLeft);
    return area.adjusted(7, lineHeight + 4, -7, -4);
}

QString PredictionDrawing::tipOf(int unit) const {
    QString tip =
        QObject::tr("%1: predicted %2")
            .arg(predictedUnitName(predictor_, unit), QString::number(guess_.predicted[unit], 'f', 2));
    if (!guess_.came.empty()) {
        tip += QObject::tr(", came %1").arg(guess_.came[unit], 0, 'f', 2);
    }
    if (const auto isLegal = isLegalUnit(moment_, index_, unit)) {
        const Legality& legality = moment_.setting->legality;
        tip += *isLegal
                   ? QObject::tr(". It is legal: one such must be predicted above %1").arg(legality.legalAbove)
                   : QObject::tr(". It is illegal, and must not be predicted above %1")
                         .arg(legality.illegalAtMost);
    }
    return tip;
}

void PredictionDrawing::drawGuess(const QRectF& area) {
    const bool isUndriven = predictor_.drivers.empty();
    std::vector<std::pair<QString, QColor>> key{
        {QObject::tr("predicted"), colors_.predicted},
        {isUndriven ? QObject::tr("undriven") : QObject::tr("came"), colors_.came}};
    const bool hasBars = predictor_.shape.size() * leastBarPair <= area.width() - 40;
    if (predictor_.followsGrammar) {
        key.emplace_back(QObject::tr("legal"), colors_.legal);
    }
    const QRectF inside = card(area, toQt(predictor_.name), key);
    if (hasBars) {
        drawBars(inside);
        return;
    }
    const QRectF left(inside.topLeft(), QSizeF(inside.width() / 2 - 4, inside.height()));
    drawMap(left, guess_.predicted, colors_.predicted);
    drawMap(left.translated(left.width() + 8, 0), guess_.came, colors_.came);
}

void PredictionDrawing::drawBars(QRectF area) {
    area.adjust(22, 5, 0, -lineHeight - 2);
    const auto yOf = [&](float activity) { return area.bottom() - area.height() * shareOf(activity); };
    for (const float level : {0.0F, 0.5F, 1.0F}) {
        write(around({area.left() - 14, yOf(level)}, 20, lineHeight), QString::number(level), colors_.quiet,
              false, Qt::AlignRight);
        painter_.setPen(QPen(blend(colors_.base, colors_.line, level == 0 ? 1 : 0.4F), 1));
        painter_.drawLine(QLineF(area.left(), yOf(level), area.right(), yOf(level)));
    }
    const double width = area.width() / predictor_.shape.size();
    const double bar = std::min(width * 0.36, 26.0);
    for (int unit = 0; unit < predictor_.shape.size(); ++unit) {
        const double middle = area.left() + width * (unit + 0.5);
        const auto drawBar = [&](double left, float activity, const QColor& color) {
            painter_.fillRect(QRectF(QPointF(left, yOf(activity)), QPointF(left + bar, area.bottom())), color);
        };
        drawBar(middle - bar - 0.5, guess_.predicted[unit], colors_.predicted);
        if (!guess_.came.empty()) {
            drawBar(middle + 0.5, guess_.came[unit], colors_.came);
        }
        const std::optional<bool> isLegal = isLegalUnit(moment_, index_, unit);
        if (isLegal) {
            const Legality& legality = moment_.setting->legality;
            const double y = yOf(*isLegal ? legality.legalAbove : legality.illegalAtMost);
            painter_.setPen(QPen(colors_.quiet, 1, Qt::DotLine));
            painter_.drawLine(QLineF(middle - bar - 3, y, middle + 2, y));
        }
        if (guess_.finding && std::ranges::count(guess_.finding->illegal, unit) > 0) {
            drawMark({middle - bar / 2, std::max(yOf(guess_.predicted[unit]) - 7, area.top() - 3)}, false);
        }
        const QRectF name =
            around({middle, area.bottom() + lineHeight / 2 + 2}, std::min(width - 2, 60.0), lineHeight - 1);
        if (isLegal == true) {
            fill(name, colors_.legal);
        }
        write(name, predictedUnitName(predictor_, unit), isLegal == true ? colors_.base : colors_.text,
              isLegal == true);
        spots_.push_back({{QPointF(middle - width / 2, area.top()), QPointF(middle + width / 2, name.bottom())},
                          tipOf(unit),
                          unit});
    }
}

void PredictionDrawing::drawMap(const QRectF& area, const std::vector<float>& values, const QColor& color) {
    const Shape& shape = predictor_.shape;
    const double cell = std::min(area.width() / shape.pictureColumns(), area.height() / shape.pictureRows());
    // A long row would be too thin to see.
    const QRectF map = around(area.center(), cell * shape.pictureColumns(),
                              std::max(cell * shape.pictureRows(), std::min(area.height(), 24.0)));
    const QSizeF size(cell, map.height() / shape.pictureRows());
    const QColor well = blend(colors_.base, colors_.text, 0.06F);
    QImage picture(shape.pictureColumns(), shape.pictureRows(), QImage::Format_RGB32);
    for (int unit = 0; unit < shape.size(); ++unit) {
        picture.setPixelColor(shape.pictureColumnOf(unit), shape.pictureRows() - 1 - shape.pictureRowOf(unit),
                              blend(well, color, values.empty() ? 0 : shareOf(values[unit])));
    }
    paintCells(painter_, map, picture);
    painter_.setPen(QPen(colors_.line, 1));
    painter_.setBrush(Qt::NoBrush);
    const QSizeF pool(size.width() * shape.columns, size.height() * shape.rows);
    for (int row = 0; row < shape.poolRows; ++row) {
        for (int column = 0; column < shape.poolColumns; ++column) {
            painter_.drawRect(
                QRectF(map.topLeft() + QPointF(column * pool.width(), row * pool.height()), pool));
        }
    }
    for (int unit = 0; shape.size() <= mostUnitsWithTips && unit < shape.size(); ++unit) {
        const QRectF box({map.left() + size.width() * shape.pictureColumnOf(unit),
                          map.bottom() - size.height() * (shape.pictureRowOf(unit) + 1)},
                         size);
        if (isLegalUnit(moment_, index_, unit) == true) {
            painter_.setPen(QPen(colors_.legal, 2));
            painter_.drawRect(box);
        }
        if (!predictor_.labels.empty() && cell >= 12) {
            write(box, predictedUnitName(predictor_, unit), colors_.text);
        }
        spots_.push_back({box, tipOf(unit), unit});
    }
}

// A tick or a cross, so that it does not rest on colour.
void PredictionDrawing::drawMark(QPointF centre, bool isRight) {
    painter_.setPen(
        QPen(isRight ? colors_.legal : colors_.wrong, 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    if (isRight) {
        painter_.drawPolyline(QPolygonF{{-4, 0}, {-1, 3}, {4, -3}}.translated(centre));
    } else {
        painter_.drawLine(QLineF(-3, -3, 3, 3).translated(centre));
        painter_.drawLine(QLineF(-3, 3, 3, -3).translated(centre));
    }
}

void PredictionDrawing::drawStrings(const QRectF& area) {
    const QRectF inside = card(area, QObject::tr("The letters so far"));
    const Grammar& grammar = *moment_.setting->grammar;
    const auto widthOf = [&](const prediction::Step& step) {
        const QString letter = toQt(grammar.letters[step.transition.letter]);
        return std::clamp(QFontMetricsF(painter_.font()).horizontalAdvance(letter) + 8, 17.0, 80.0);
    };
    const auto gapAfter = [](const prediction::Step& step) { return step.transition.to == 0 ? 9.0 : 0.0; };
    const std::vector<prediction::Step>& steps = moment_.steps;
    size_t first = steps.size();
    for (double used = 0; first > 0; --first) {
        used += widthOf(steps[first - 1]) + (first < steps.size() ? gapAfter(steps[first - 1]) : 0);
        if (used > inside.width()) {
            break;
        }
    }
    size_t stringStart = steps.size();
    while (stringStart > 0 && steps[--stringStart].transition.from != 0) {
    }
    double x = inside.left();
    for (size_t index = first; index < steps.size(); ++index) {
        const prediction::Step& step = steps[index];
        const bool isPresent = index + 1 == steps.size();
        const QString letter =
            isPresent && !moment_.progress.plusPhase ? "?" : toQt(grammar.letters[step.transition.letter]);
        const QRectF box(x, inside.top(), widthOf(step), lineHeight);
        if (isPresent) {
            fill(box, moment_.progress.plusPhase ? colors_.came : colors_.predicted);
        }
        write(box, letter, isPresent ? colors_.base : (index >= stringStart ? colors_.text : colors_.quiet),
              index >= stringStart);
        QString tip =
            QObject::tr("%1, out of state %2").arg(letter, toQt(grammar.states[step.transition.from]));
        if (step.isRight) {
            drawMark(box.center() + QPointF(0, lineHeight - 1), *step.isRight);
            tip += *step.isRight ? QObject::tr(": the prediction was right")
                                 : QObject::tr(": the prediction was wrong");
        }
        spots_.push_back({box.adjusted(0, 0, 0, lineHeight - 3), tip, std::nullopt, step.moment});
        x += box.width() + gapAfter(step);
    }
}

void PredictionDrawing::drawEdge(const GrammarLayout::Edge& edge, const QColor& ink, double width) {
    if (edge.line.size() < 2) {
        return;
    }
    const QPointF tip = edge.line.last();
    QPolygonF line = edge.line;
    while (line.size() > 1 && QLineF(line.last(), tip).length() < 5) {
        line.removeLast();
    }
    painter_.setPen(QPen(ink, width, Qt::SolidLine, Qt::FlatCap));
    painter_.drawPolyline(line);
    const double angle = QLineF(tip, line.last()).angle();
    const auto barb = [&](double turn) { return tip + QLineF::fromPolar(6.5 + width, angle + turn).p2(); };
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(ink);
    painter_.drawPolygon(QPolygonF{tip, barb(-25), barb(25)});
}

void PredictionDrawing::drawGrammar(const QRectF& area) {
    const Grammar& grammar = *moment_.setting->grammar;
    const Grammar::Transition& taken =
        moment_.steps.empty() ? grammar.transitions.front() : moment_.steps.back().transition;
    const bool hasCome = !moment_.steps.empty() && moment_.progress.plusPhase;
    // The loops reach up beside the title.
    const GrammarLayout layout = layOutGrammar(grammar, taken, area.adjusted(0, lineHeight - 3, 0, -3));
    card(area, layout.isPartial ? QObject::tr("The grammar, near this state") : QObject::tr("The grammar"));
    for (const GrammarLayout::Edge& edge : layout.edges) {
        const bool isOpen = edge.from == taken.from;
        const bool isTaken = hasCome && isOpen && edge.to == taken.to;
        const QColor ink =
            isTaken ? colors_.came : (isOpen ? colors_.legal : blend(colors_.line, colors_.quiet, 0.4F));
        drawEdge(edge, ink, isTaken ? 3.2 : (isOpen ? 2 : 1));
        write(around(edge.label, 60, lineHeight), edge.letters, isOpen ? ink : colors_.quiet, isOpen);
    }
    for (const GrammarLayout::Node& node : layout.nodes) {
        const bool isPresent = node.state == taken.from && !node.isEnd;
        const bool isNext = hasCome && node.state == taken.to && node.isEnd == (taken.to == 0);
        painter_.setPen(isNext ? QPen(colors_.came, 2.4) : QPen(isPresent ? colors_.text : colors_.quiet, 1));
        painter_.setBrush(isPresent ? colors_.text : colors_.base);
        painter_.drawEllipse(node.centre, layout.radius, layout.radius);
        if (node.isEnd) {
            painter_.setPen(QPen(colors_.quiet, 1));
            painter_.drawEllipse(node.centre, layout.radius - 3, layout.radius - 3);
        }
        const QRectF box = around(node.centre, 2 * layout.radius, 2 * layout.radius);
        write(box, toQt(grammar.states[node.state]), isPresent ? colors_.base : colors_.text, isPresent);
        QStringList ways;
        for (const Grammar::Transition& step : grammar.transitions) {
            if (constexpr int mostTold = 12; step.from == node.state && ways.size() < mostTold) {
                ways << QObject::tr("%1 to %2 (%3%)")
                            .arg(toQt(grammar.letters[step.letter]), toQt(grammar.states[step.to]),
                                 QString::number(100 * step.chance, 'g', 3));
            }
        }
        spots_.push_back(
            {box, node.isEnd
                      ? QObject::tr("The string ends, and the next begins")
                      : QObject::tr("State %1: %2").arg(toQt(grammar.states[node.state]), ways.join(", "))});
    }
}

} // namespace axon::views
