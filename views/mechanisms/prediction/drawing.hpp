#pragma once

#include "core/mechanisms/prediction.hpp"
#include "views/mechanisms/prediction/grammar_layout.hpp"

#include <QPainter>
#include <QPalette>

namespace axon::views {

// A part of the picture that explains itself, and may lead to a unit or a moment.
struct PredictionSpot {
    QRectF area;
    QString tip;
    std::optional<int> unit;
    std::optional<int64_t> moment;
};

struct PredictionColors {
    explicit PredictionColors(const QPalette& palette);

    QColor base;
    QColor text;
    QColor quiet;
    QColor line;
    QColor predicted;
    QColor came;
    QColor legal; // and right
    QColor wrong;
};

// The three cards of the picture.
class PredictionDrawing {
public:
    // Keeps the references.
    PredictionDrawing(QPainter& painter, const QPalette& palette, const prediction::Moment& moment,
                      size_t predictor);

    // Bars for a small layer, and two maps for a large one.
    void drawGuess(const QRectF& area);
    void drawStrings(const QRectF& area);
    void drawGrammar(const QRectF& area);
    [[nodiscard]] const std::vector<PredictionSpot>& spots() const { return spots_; }

private:
    // Returns the room inside, below the title.
    QRectF card(const QRectF& area, const QString& title,
                const std::vector<std::pair<QString, QColor>>& key = {});
    void write(const QRectF& box, const QString& words, const QColor& ink, bool isBold = false,
               Qt::Alignment alignment = Qt::AlignHCenter);
    void fill(const QRectF& area, const QColor& color);
    void drawBars(QRectF area);
    void drawMap(const QRectF& area, const std::vector<float>& values, const QColor& color);
    void drawMark(QPointF centre, bool isRight);
    void drawEdge(const GrammarLayout::Edge& edge, const QColor& ink, double width);
    [[nodiscard]] QString tipOf(int unit) const;

    QPainter& painter_;
    PredictionColors colors_;
    const prediction::Moment& moment_;
    size_t index_;
    const prediction::Predictor& predictor_;
    const prediction::Guess& guess_;
    std::vector<PredictionSpot> spots_;
};

} // namespace axon::views
