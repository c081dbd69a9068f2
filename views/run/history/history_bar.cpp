#include "views/run/history/history_bar.hpp"

#include "core/sim/history.hpp"
#include "views/base/caption.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/session/time_cursor.hpp"

#include <QAction>
#include <QMouseEvent>
#include <QSlider>
#include <QStyle>
#include <QToolButton>

namespace axon::views {
namespace {

// A click on the groove goes there at once, as in a media player.
class JumpSlider : public QSlider {
public:
    explicit JumpSlider(QWidget* parent) : QSlider(Qt::Horizontal, parent) {}

protected:
    void mousePressEvent(QMouseEvent* event) override {
        const auto jumps = Qt::MouseButton(style()->styleHint(QStyle::SH_Slider_AbsoluteSetButtons));
        const Qt::MouseButton button = jumps == Qt::MiddleButton ? jumps : event->button();
        QMouseEvent press(event->type(), event->position(), event->globalPosition(), button, button, {});
        QSlider::mousePressEvent(&press);
    }
};

QString describeMoment(const Frame& frame) {
    const Progress& shown = frame.shown;
    if (shown.cycle < 0) {
        return HistoryBar::tr("Now");
    }
    const int64_t back = frame.progress.elapsedCycles - shown.elapsedCycles;
    QStringList parts{back == 0 ? HistoryBar::tr("Now") : HistoryBar::tr("%1 back").arg(countText(back))};
    if (back > 0 && isSynapseVariable(frame.watch.variable)) {
        parts.back() += HistoryBar::tr(" (synapses as they are now)");
    }
    parts << (shown.mode == Mode::Test ? HistoryBar::tr("test") : HistoryBar::tr("epoch %1").arg(shown.epoch))
          << placeInEpoch(frame);
    return parts.join(" · ");
}

} // namespace

HistoryBar::HistoryBar(Session& session)
    : Panel(session, "history", tr("History")), row_(new QHBoxLayout), slider_(new JumpSlider(this)),
      moment_(new Caption(this)), reach_(new Caption(this)) {
    slider_->setObjectName("historySlider");
    slider_->setAccessibleName(tr("History"));
    slider_->setToolTip(tr("Drag to go back in time; this pauses a run"));
    slider_->setPageStep(10);
    slider_->setRange(0, 0);
    moment_->setObjectName("historyMoment");
    reach_->setObjectName("historyReach");
    reach_->setAlignment(Qt::AlignRight);
    reach_->giveWayByClauses();
    reach_->setToolTip(
        plainTooltip(tr("At a set speed the last %1 cycles are kept, or as many as fit in %2 MB. "
                        "Flat out, and on a very large network, only the last trial is.")
                         .arg(countText(History::longestSpan))
                         .arg(History::usualBudget >> 20U)));

    addStep("historyBack10", tr("Back 10 Cycles"), 10, Qt::Key_Less);
    addStep("historyBack1", tr("Back 1 Cycle"), 1, Qt::Key_Comma);
    row_->addWidget(slider_, 1);
    addStep("historyForward1", tr("Forward 1 Cycle"), -1, Qt::Key_Period);
    addStep("historyForward10", tr("Forward 10 Cycles"), -10, Qt::Key_Greater);
    present_ = addButton("historyPresent", tr("Back to the Present"), tr("Now"), Qt::Key_Slash);
    present_->setEnabled(false);
    connect(present_, &QAction::triggered, this, [&session] { session.setCursor(std::nullopt); });
    connect(slider_, &QSlider::valueChanged, this, &HistoryBar::slideTo);

    auto* words = new QHBoxLayout;
    // Where room is short the moment has it first.
    moment_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    moment_->setMinimumWidth(1);
    words->setSpacing(12);
    words->addWidget(moment_);
    words->addWidget(reach_, 1);
    makeColumn(this, {row_, words}, QMargins(6, 1, 6, 0), 0);
    row_->setSpacing(2);
}

std::vector<MenuSection> HistoryBar::menuSections() const {
    return {{Menu::Run, actions()}};
}

QAction* HistoryBar::addButton(const char* name, const QString& text, const QString& label, Qt::Key key) {
    QAction* action = addAction(text, QKeySequence(key));
    action->setObjectName(name);
    action->setIconText(label);
    action->setToolTip(
        plainTooltip(tr("%1 (key %2)").arg(text, action->shortcut().toString(QKeySequence::NativeText))));
    auto* button = new QToolButton(this);
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setAutoRepeat(true);
    row_->addWidget(button);
    return action;
}

void HistoryBar::addStep(const char* name, const QString& text, int cyclesBack, Qt::Key key) {
    const QString label =
        (cyclesBack > 0 ? QStringLiteral("−%1") : QStringLiteral("+%1")).arg(std::abs(cyclesBack));
    connect(addButton(name, text, label, key), &QAction::triggered, this, [this, cyclesBack] {
        if (session().isOpen()) {
            rewindBy(session(), cyclesBack);
        }
    });
}

void HistoryBar::slideTo(int position) {
    pauseRun(session());
    rewindTo(session(), session().frame()->history.last + position);
}

void HistoryBar::showFrame(const Frame& frame) {
    const CycleSpan history = frame.history;
    // What was asked for, since frames lag behind a drag.
    const int64_t cursor = frame.running ? history.last : session().watch().cursor.value_or(history.last);
    const QSignalBlocker quiet(slider_);
    slider_->setRange(static_cast<int>(std::min<int64_t>(history.first - history.last, 0)), 0);
    if (!slider_->isSliderDown()) {
        slider_->setValue(static_cast<int>(cursor - history.last));
    }
    present_->setEnabled(cursor != history.last);

    QFont font = this->font();
    font.setBold(showsThePast(frame));
    moment_->setFont(font);
    moment_->setText(describeMoment(frame));
    reach_->setText(describeReach(frame));
}

} // namespace axon::views
