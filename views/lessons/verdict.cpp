#include "views/lessons/verdict.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"

namespace axon::views {
namespace {

QString coloured(const QString& html, const QColor& color) {
    return QString("<span style=\"color:%1\">%2</span>").arg(color.name(), html);
}

QString headline(const QString& text, const QColor& color) {
    return "<b>" + coloured(text, color) + "</b> ";
}

} // namespace

void recordFinding(Answer& answer, const Claim& claim, const Finding& finding, uint64_t seed) {
    answer.isChecked = true;
    answer.holds = finding.holds;
    answer.figures.clear();
    bool hasRanges = false;
    for (const Finding::Figure& figure : finding.figures) {
        const QString value = toQt(figure.value());
        // Within quotes an underscore is part of a name in the model.
        QString name = toQt(figure.name);
        answer.figures << (name.contains('"') ? name : name.replace('_', ' ')) + " = " + value;
        hasRanges |= value.contains('(');
    }
    if (claim.seeds == 1) {
        answer.seeds = QObject::tr("Measured with seed %1.").arg(seed);
        return;
    }
    answer.seeds =
        (hasRanges ? QObject::tr("Mean and range over seeds %1 to %2.") : QObject::tr("Seeds %1 to %2."))
            .arg(seed)
            .arg(seed + claim.seeds - 1) +
        ' ' + QObject::tr("It held in %1 of %2").arg(finding.seedsHeld).arg(claim.seeds) +
        (claim.onMeans ? QObject::tr("; the means decide.") : ".");
}

QString verdictHtml(const Claim& claim, const Answer& answer, const QPalette& palette) {
    const QString statement = toQt(claim.statement).toHtmlEscaped();
    const QColor green = blend(seriesColor(2, palette), palette.color(QPalette::Text), 0.25F);
    QString verdict;
    if (!answer.holds) {
        verdict = headline(QObject::tr("The model did not bear this out."), errorColor(palette)) +
                  QObject::tr("The lesson says: “%1” That needs %2.")
                      .arg(statement, toQt(claim.expected()).toHtmlEscaped()) +
                  (claim.question.empty() ? "" : ' ' + QObject::tr("Judge your prediction by the figures."));
    } else if (claim.options.empty()) {
        verdict = headline(QObject::tr("Measured:"), green) + statement;
    } else if (const QString right = toQt(claim.options[claim.rightOption]); answer.prediction == right) {
        verdict = headline(QObject::tr("Your prediction was right."), green) + statement;
    } else {
        verdict = headline(QObject::tr("Not as you predicted."), warningColor(palette)) +
                  QObject::tr("The answer is “%1”.").arg(right.toHtmlEscaped()) + ' ' + statement;
    }
    QString figures;
    for (const QString& figure : answer.figures) {
        figures += figure.toHtmlEscaped() + "<br>";
    }
    return "<p>" + verdict + "</p><p>" + figures +
           coloured(answer.seeds.toHtmlEscaped(), quietTextColor(palette)) + "</p>";
}

} // namespace axon::views
