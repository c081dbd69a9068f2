#include "views/observe/logs/test_confusion.hpp"

#include "views/base/text.hpp"
#include "views/charts/colour_map.hpp"

#include <QObject>
#include <QPainter>

#include <algorithm>
#include <map>

namespace axon::views {
namespace {

// With each count written in its cell, where there is room.
class ConfusionFigure : public HeatFigure {
public:
    void paint(QPainter& painter, const Page& page) const override {
        HeatFigure::paint(painter, page);
        const Matrix& counts = numbers.values;
        const QRectF whole = area(page);
        const QSizeF cell(whole.width() / double(counts.columns), whole.height() / double(counts.rows));
        const float most = std::ranges::max(counts.values);
        const QFontMetricsF metrics(page.font);
        if (cell.height() < metrics.capHeight() + 2 ||
            cell.width() < metrics.horizontalAdvance(numberText(most))) {
            return;
        }
        const ColourMap& colours = ColourMap::forPalette(page.palette);
        for (size_t row = 0; row < counts.rows; ++row) {
            for (size_t column = 0; column < counts.columns; ++column) {
                const float count = counts.at(row, column);
                const QPointF offset(double(column) * cell.width(), double(row) * cell.height());
                painter.setPen(qGray(colours.at(count / most)) < 128 ? Qt::white : Qt::black);
                painter.drawText(QRectF(whole.topLeft() + offset, cell),
                                 int(Qt::AlignCenter) | Qt::TextDontClip, QString::number(qRound(count)));
            }
        }
    }
};

} // namespace

QString accuracyText(const TestAnswers& answers) {
    size_t judged = 0;
    size_t right = 0;
    for (const auto& trial : answers.trials) {
        judged += trial->hasTarget ? 1 : 0;
        right += trial->hasTarget && trial->answer == trial->target ? 1 : 0;
    }
    return QObject::tr("Accuracy %1 (%2 of %3), by the most active unit")
        .arg(percentText(double(right) / double(judged)), countText(right), countText(judged));
}

std::shared_ptr<const Figure> confusionFigure(const TestAnswers& answers, const QStringList& names) {
    // Of the units that occur. No answer comes last, and has no row.
    const auto none = static_cast<int>(names.size());
    const auto answerOf = [none](const TestAnswers::Trial& trial) {
        return trial.answer == TestAnswers::noUnit ? none : trial.answer;
    };
    std::map<int, size_t> places;
    for (const auto& trial : answers.trials) {
        if (trial->hasTarget) {
            places.insert({{trial->target, 0}, {answerOf(*trial), 0}});
        }
    }
    const auto figure = std::make_shared<ConfusionFigure>();
    Numbers& numbers = figure->numbers;
    for (auto& [unit, place] : places) {
        place = numbers.columns.size();
        numbers.columns << (unit == none ? QObject::tr("(none)") : names[unit]);
    }
    numbers.rows = numbers.columns.first(numbers.columns.size() - (places.contains(none) ? 1 : 0));
    numbers.values = Matrix::zeros(numbers.rows.size(), numbers.columns.size());
    for (const auto& trial : answers.trials) {
        if (trial->hasTarget) {
            ++numbers.values.at(places[trial->target], places[answerOf(*trial)]);
        }
    }
    figure->title = QObject::tr("Confusion matrix");
    figure->moment = answers.set.empty() ? QObject::tr("On the training patterns")
                                         : QObject::tr("On the test set %1").arg(toQt(answers.set));
    figure->across = {QObject::tr("Answer"), numbers.columns};
    figure->down = {QObject::tr("Target"), numbers.rows};
    figure->quantity = QObject::tr("Trials");
    figure->squareCells = false;
    figure->cellAt = [](int x, int y) { return HeatFigure::Cell{y, x}; };
    return figure;
}

} // namespace axon::views
