#include "views/window/help.hpp"

#include "core/compute/vector_target.hpp"
#include "views/base/action_button.hpp"
#include "views/network/net_view.hpp"
#include "views/window/manual.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSysInfo>

namespace axon::views {
namespace {

QMessageBox* tell(QWidget& window, const QString& title, const QString& html) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, html, QMessageBox::Close, &window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::RichText);
    box->button(QMessageBox::Close)->setIcon({}); // the style's is black in a dark theme too
    box->open();
    return box;
}

// For a bug report.
QString versionsOf(NetView& netView) {
    return QString("Axon Workbench %1\nQt %2 (%3)\n%4, %5\nRenderer: %6\nVector target: %7")
        .arg(QApplication::applicationVersion(), qVersion(), QApplication::platformName(),
             QSysInfo::prettyProductName(), QSysInfo::currentCpuArchitecture(), netView.rendererName(),
             QString::fromStdString(vectorTargetName()));
}

void showAbout(QWidget& window, NetView& netView) {
    const QString versions = versionsOf(netView);
    QMessageBox* box =
        tell(window, QObject::tr("About"),
             QObject::tr("<h3>Axon Workbench</h3>"
                         "<p>A laboratory for biologically based neural networks. The algorithms are those of "
                         "Randall C. O'Reilly and colleagues, as published in emergent.</p>"
                         "<p>This program is under the GNU General Public License, version 3, because it uses "
                         "Qt Charts, and comes with no warranty. Its own source, the engine, the command line "
                         "and the Python package are under the BSD 3-Clause licence.</p><p>%1</p>")
                 .arg(versions.toHtmlEscaped().replace('\n', "<br>")));
    QPushButton* copy = box->addButton(QObject::tr("Co&py for a Bug Report"), QMessageBox::ActionRole);
    copy->setObjectName("copyVersions");
    box->setEscapeButton(QMessageBox::Close);
    QObject::connect(copy, &QPushButton::clicked, box,
                     [versions] { QApplication::clipboard()->setText(versions); });
}

} // namespace

MenuSection helpSection(QWidget& window, NetView& netView) {
    auto* pages = new Manual(window);
    return {Menu::Help,
            {makeAction(&window, "showManual", QObject::tr("&Manual"), Qt::SHIFT | Qt::Key_F1,
                        [pages] { pages->show(); }),
             makeAction(&window, {}, QObject::tr("&Keys"), Qt::Key_F1,
                        [pages] { pages->show("docs/keyboard.md"); }),
             makeAction(&window, "about", QObject::tr("&About Axon Workbench"), {},
                        [&window, &netView] { showAbout(window, netView); })}};
}

} // namespace axon::views
