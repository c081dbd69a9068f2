#include "views/mechanisms/prediction/wording.hpp"

#include "views/base/text.hpp"

#include <QObject>
#include <QStringList>

namespace axon::views {
namespace {

QString listOf(const prediction::Predictor& predictor, const std::vector<int>& units,
               const QString& lastJoint) {
    constexpr size_t mostNamed = 5;
    if (units.size() > mostNamed) {
        return QObject::tr("%1 letters").arg(units.size());
    }
    QString text;
    for (size_t index = 0; index < units.size(); ++index) {
        text += index == 0 ? QString() : (index + 1 == units.size() ? lastJoint : ", ");
        text += predictedUnitName(predictor, units[index]);
    }
    return text;
}

QString grammarSentence(const prediction::Moment& moment, size_t index) {
    const prediction::Predictor& predictor = moment.setting->predictors[index];
    const prediction::Guess& guess = moment.guesses[index];
    std::vector<int> legal;
    std::vector<int> expected;
    for (int unit = 0; unit < predictor.shape.size(); ++unit) {
        if (isLegalUnit(moment, index, unit) == true) {
            legal.push_back(unit);
            if (guess.predicted[unit] > moment.setting->legality.legalAbove) {
                expected.push_back(unit);
            }
        }
    }
    const QString choices = listOf(predictor, legal, QObject::tr(" or "));
    if (!guess.finding) {
        return QObject::tr("%1 is guessing. The grammar allows %2.").arg(toQt(predictor.name), choices);
    }
    const QString verdict =
        !guess.finding->illegal.empty()
            ? QObject::tr("Wrong: it predicted %1, but only %2 could come.")
                  .arg(listOf(predictor, guess.finding->illegal, QObject::tr(" and ")), choices)
        : guess.finding->hasLegal
            ? QObject::tr("Right: it predicted %1, which the grammar allows.")
                  .arg(listOf(predictor, expected, QObject::tr(" and ")))
            : QObject::tr("Wrong: %1 could come, and it predicted nothing clearly.").arg(choices);
    return moment.progress.plusPhase
               ? QObject::tr("%1 Then %2 came.")
                     .arg(verdict, predictedUnitName(predictor, moment.steps.back().transition.letter))
               : verdict;
}

} // namespace

QString predictedUnitName(const prediction::Predictor& predictor, int unit) {
    return predictor.labels.empty() ? QString::number(unit) : toQt(predictor.labels[unit]).simplified();
}

std::optional<bool> isLegalUnit(const prediction::Moment& moment, size_t predictor, int unit) {
    if (!moment.setting->predictors[predictor].followsGrammar || moment.steps.empty()) {
        return std::nullopt;
    }
    return moment.setting->grammar->allows(moment.steps.back().transition.from, unit);
}

QString predictionHeading(const prediction::Moment& moment) {
    const Progress& at = moment.progress;
    if (!moment.hasBegun()) {
        return QObject::tr("Before the first step");
    }
    return QObject::tr("%1, trial %2 · %3")
        .arg(at.mode == Mode::Test ? QObject::tr("Test") : QObject::tr("Epoch %1").arg(at.epoch))
        .arg(at.trial)
        .arg(at.plusPhase ? QObject::tr("plus phase") : QObject::tr("minus phase"));
}

QString predictionSentence(const prediction::Moment& moment, size_t predictor) {
    const prediction::Predictor& own = moment.setting->predictors[predictor];
    const prediction::Guess& guess = moment.guesses[predictor];
    const QString name = toQt(own.name);
    if (!moment.hasBegun()) {
        return QObject::tr("Step a phase to see what %1 predicts, and another to see what comes.").arg(name);
    }
    if (own.followsGrammar && !moment.steps.empty()) {
        return grammarSentence(moment, predictor);
    }
    if (guess.isRight && !own.drivers.empty()) {
        return (*guess.isRight ? QObject::tr("Right: every unit of %1 foresaw what came.")
                               : QObject::tr("Wrong: some unit of %1 did not foresee what came."))
            .arg(name);
    }
    if (!moment.progress.plusPhase) {
        return (moment.isMinusOver ? QObject::tr("%1 has made its guess.") : QObject::tr("%1 is guessing."))
            .arg(name);
    }
    return own.drivers.empty() ? QObject::tr("No driver tells %1 what came.").arg(name)
                               : QObject::tr("%1 is told what came by %2.").arg(name, toQt(own.drivers));
}

} // namespace axon::views
