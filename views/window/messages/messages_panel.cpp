#include "views/window/messages/messages_panel.hpp"

#include "views/base/layouts.hpp"
#include "views/window/messages/severity_icon.hpp"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QListWidget>
#include <QTime>

namespace axon::views {

MessagesPanel::MessagesPanel(Session& session)
    : Panel(session, "messages", tr("Messages")), list_(new QListWidget(this)) {
    list_->setWordWrap(true);
    list_->setIconSize({16, 16});
    list_->setAlternatingRowColors(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list_->setContextMenuPolicy(Qt::ActionsContextMenu);
    list_->setAccessibleName(tr("Messages"));
    list_->addAction(tr("&Copy"), QKeySequence::Copy, this, &MessagesPanel::copySelected)
        ->setShortcutContext(Qt::WidgetShortcut);
    list_->addAction(tr("C&lear"), list_, &QListWidget::clear);

    makeColumn(this, {list_}, noMargins);
    connect(&session, &Session::reported, this, &MessagesPanel::add);
}

void MessagesPanel::add(Severity severity, const QString& text) {
    constexpr int mostMessages = 2000;
    if (list_->count() == mostMessages) {
        delete list_->takeItem(0);
    }
    list_->addItem(new QListWidgetItem(severityIcon(severity), QTime::currentTime().toString() + "  " + text));
    if (isVisible()) {
        list_->scrollToBottom();
    }
}

void MessagesPanel::copySelected() const {
    QStringList lines;
    for (int row = 0; row < list_->count(); ++row) {
        if (list_->item(row)->isSelected()) {
            lines << list_->item(row)->text();
        }
    }
    QApplication::clipboard()->setText(lines.join('\n'));
}

} // namespace axon::views
