#include "views/window/messages/message_banner.hpp"

#include "views/base/text.hpp"
#include "views/window/messages/severity_icon.hpp"

namespace axon::views {

MessageBanner::MessageBanner(Session& session, QWidget* parent)
    : Banner("bannerText", tr("Dismiss; it stays under Messages"), parent), icon_(new QLabel(this)),
      more_(plainLabel(this)) {
    row().setContentsMargins(8, 4, 4, 4);
    row().insertWidget(0, icon_);
    append(more_);
    connect(dismissButton(), &QToolButton::clicked, this, &MessageBanner::dismiss);
    connect(&session, &Session::opened, this, &MessageBanner::dismiss);
    connect(&session, &Session::filesLoaded, this, &MessageBanner::dismiss);
    connect(&session, &Session::reported, this, &MessageBanner::present);
    connect(&session, &Session::withdrawn, this, &MessageBanner::withdraw);
    // A fault that Init has cleared is no longer news.
    connect(&session, &Session::frameArrived, this, [this, &session, fault = QString()]() mutable {
        if (!fault.isEmpty() && session.frame()->fault.empty()) {
            withdraw(fault);
        }
        fault = toQt(session.frame()->fault);
    });
}

void MessageBanner::present(Severity severity, const QString& text) {
    if (severity != Severity::Note) {
        messages_.push_back({severity, text});
        showLatest();
    }
}

void MessageBanner::withdraw(const QString& text) {
    std::erase_if(messages_, [&](const Message& message) { return message.text == text; });
    showLatest();
}

void MessageBanner::dismiss() {
    messages_.clear();
    showLatest();
}

void MessageBanner::showLatest() {
    if (messages_.empty()) {
        hide();
        return;
    }
    constexpr int longest = 600;
    const auto& [severity, text] = messages_.back();
    icon_->setPixmap(severityIcon(severity).pixmap(fontMetrics().height() + 2));
    setText(text.size() > longest ? text.first(longest) + QChar(u'…') : text);
    more_->setText(messages_.size() == 1 ? QString()
                                         : tr("(%1 more under Messages)").arg(messages_.size() - 1));
}

QColor MessageBanner::tint() const {
    const bool isError = !messages_.empty() && messages_.back().severity == Severity::Error;
    return isError ? errorColor(palette()) : warningColor(palette());
}

} // namespace axon::views
