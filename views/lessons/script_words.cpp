#include "views/lessons/script_words.hpp"

#include "core/model/algorithms.hpp"
#include "views/base/text.hpp"

#include <QObject>
#include <QStringList>

namespace axon::views {
namespace {

QString panelTitle(const QString& name) {
    if (name == "learningCurve") {
        return QObject::tr("Learning curve");
    }
    return name == "testResults" ? QObject::tr("Test") : name.first(1).toUpper() + name.sliced(1);
}

} // namespace

QString inWords(const Action& action) {
    const QString subject = toQt(action.subject);
    const QString value = toQt(action.value);
    using enum Action::Verb;
    switch (action.verb) {
    case Set:
        return QObject::tr("Set %1 to %2").arg(subject, value);
    case Reset:
        return QObject::tr("Put the controls back and start afresh");
    case Init:
        return QObject::tr("Start afresh");
    case Step:
        return action.count == 1 ? QObject::tr("Run one %1").arg(subject)
                                 : QObject::tr("Run %1 %2s").arg(QString::number(action.count), subject);
    case Train:
        return QObject::tr("Train to the end of the run");
    case Test:
        return subject.isEmpty() ? QObject::tr("Test all patterns")
                                 : QObject::tr("Run the test %1").arg(subject);
    case Try:
        return QObject::tr("Test the pattern %1").arg(subject);
    case Until:
        return QObject::tr("Run until %1").arg(toQtList(action.items).join(QObject::tr(" or ")));
    case Toggle:
        return QObject::tr("Switch over %1 in %2")
            .arg(value == "*" ? QObject::tr("all units") : value, subject);
    case Pick:
        return QObject::tr("Pick unit %1 of %2").arg(value, subject);
    case View:
        return (subject == "2D" || subject == "3D" ? QObject::tr("Show the network in %1")
                                                   : QObject::tr("Colour the network by %1"))
            .arg(subject);
    case Scope:
        return QObject::tr("Plot %1 in the scope").arg(toQtList(action.items).join(", "));
    case Panel:
        return QObject::tr("Show the %1 panel").arg(panelTitle(subject));
    case Analyse:
        return QObject::tr("Analyse %1: %2").arg(subject, value);
    case Speed:
        return action.count == 0 ? QObject::tr("Set the speed to flat out")
                                 : QObject::tr("Set the speed to %1 cycles a second").arg(action.count);
    case Curve:
        return QObject::tr("Draw the curve %1").arg(subject);
    case Form:
        return algorithmSpikes(subject.toStdString()) ? QObject::tr("Use the spiking form")
                                                      : QObject::tr("Use the rate-code form");
    case Let:
        break;
    }
    return {};
}

QString inWords(const Script& script) {
    QStringList lines;
    for (const Action& action : script) {
        lines << inWords(action);
    }
    lines.removeAll(QString());
    return lines.join('\n');
}

} // namespace axon::views
