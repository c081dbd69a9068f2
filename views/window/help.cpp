#include "views/window/help.hpp"

#include "views/netview/net_view.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QMenu>
#include <QMessageBox>

namespace axon::views {
namespace {

void tell(QWidget& window, const QString& title, const QString& html) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, html, QMessageBox::Close, &window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::RichText);
    box->button(QMessageBox::Close)->setIcon({}); // the style's is black in a dark theme too
    box->open();
}

QString keyTable(const QWidget& window) {
    QStringList rows;
    for (const QMenu* menu : window.findChildren<QMenu*>()) {
        for (const QAction* action : menu->actions()) {
            if (action->isVisible() && !action->shortcut().isEmpty()) {
                rows << QString("<tr><td align=right><b>%1</b></td><td>%2</td></tr>")
                            .arg(action->shortcut().toString(QKeySequence::NativeText).toHtmlEscaped(),
                                 action->text().remove('&').toHtmlEscaped());
            }
        }
    }
    rows.removeDuplicates();
    return "<table cellspacing=0 cellpadding=3>" + rows.join("") + "</table>";
}

QString aboutText(NetView& netView) {
    return QObject::tr("<h3>Axon Workbench %1</h3>"
                       "<p>A laboratory for biologically based neural networks. The algorithms are those of "
                       "Randall C. O'Reilly and colleagues, as published in emergent.</p>"
                       "<p>BSD 3-Clause licence. Built with Qt %2.<br>The network is drawn by: %3</p>")
        .arg(QApplication::applicationVersion(), qVersion(), netView.rendererName().toHtmlEscaped());
}

} // namespace

MenuSection helpSection(QWidget& window, NetView& netView) {
    auto* keys = new QAction(QObject::tr("&Keys"), &window);
    keys->setShortcut(Qt::Key_F1);
    QObject::connect(keys, &QAction::triggered, &window,
                     [&window] { tell(window, QObject::tr("Keys"), keyTable(window)); });
    auto* about = new QAction(QObject::tr("&About Axon Workbench"), &window);
    QObject::connect(about, &QAction::triggered, &window,
                     [&window, &netView] { tell(window, QObject::tr("About"), aboutText(netView)); });
    return {Menu::Help, {keys, about}};
}

} // namespace axon::views
