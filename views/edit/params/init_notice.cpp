#include "views/edit/params/init_notice.hpp"

#include "views/base/action_button.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QLabel>
#include <QToolButton>

namespace axon::views {
namespace {

// Both reports are of one network.
QStringList changedStartingValues(const ParamReport& before, const ParamReport& now) {
    QStringList paths;
    for (size_t element = 0; element < now.elements.size(); ++element) {
        const auto& params = now.elements[element].params;
        for (size_t param = 0; param < params.size(); ++param) {
            if (params[param].info->needsInit &&
                params[param].value != before.elements.at(element).params.at(param).value) {
                paths << toQt(params[param].info->path).section('.', 1);
            }
        }
    }
    paths.removeDuplicates();
    return paths;
}

} // namespace

InitNotice::InitNotice(Session& session, QWidget* parent)
    : QWidget(parent), text_(plainLabel(this, "initNotice")) {
    text_->setWordWrap(true);
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* icon = new QLabel(this);
    icon->setPixmap(themedIcon("warning").pixmap(fontMetrics().height()));
    QToolButton* button = makeToolButton(this, "initNow", tr("Init Now"),
                                         tr("Start again with the new values; what was learned is lost"));
    makeRow(this, {icon, {text_, 1}, button}, noMargins);
    hide();

    connect(button, &QToolButton::clicked, this, [&session] { session.init(session.frame()->seed); });
    connect(&session, &Session::opened, this, [this] { started_.reset(); });
    connect(&session, &Session::replaced, this, [this] { started_.reset(); });
    connect(&session, &Session::frameArrived, this, [this, &session] { follow(*session.frame()); });
}

void InitNotice::follow(const Frame& frame) {
    const Progress& now = frame.progress;
    bool afresh = started_ == nullptr;
    if (now.mode == Mode::Train) {
        afresh = afresh || now.elapsedCycles == 0 || now.run != training_.run ||
                 now.elapsedCycles < training_.elapsedCycles;
        training_ = now;
    }
    if (afresh) {
        started_ = frame.params;
    } else if (frame.params == latest_) {
        return;
    }
    latest_ = frame.params;
    const QStringList waiting = afresh ? QStringList() : changedStartingValues(*started_, *latest_);
    if (!waiting.empty()) {
        text_->setText(waiting.size() == 1
                           ? tr("%1 waits for Init.").arg(waiting.front())
                           : tr("%1 and %2 more wait for Init.").arg(waiting.front()).arg(waiting.size() - 1));
    }
    setVisible(!waiting.empty());
}

} // namespace axon::views
