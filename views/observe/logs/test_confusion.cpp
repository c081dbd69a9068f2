#include "views/observe/logs/test_confusion.hpp"

#include "views/base/text.hpp"

#include <QObject>

#include <algorithm>
#include <map>

namespace axon::views {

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
    const auto figure = std::make_shared<HeatFigure>();
    figure->writesCounts = true;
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
