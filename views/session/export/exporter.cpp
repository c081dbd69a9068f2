#include "views/session/export/exporter.hpp"

#include "core/formats/atomic_file.hpp"
#include "views/base/action_button.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/session/export/figure_dialog.hpp"
#include "views/session/export/figure_file.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/session/layout/dock.hpp"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QPointer>
#include <QToolButton>

namespace axon::views {
namespace {

// A widget's own region leaves out its opaque children, and a plot may fill a whole panel.
bool showsAnywhere(const QWidget& view) {
    const auto shows = [](const QWidget* widget) { return !widget->visibleRegion().isEmpty(); };
    return shows(&view) || std::ranges::any_of(view.findChildren<QWidget*>(), shows);
}

} // namespace

Exporter::Exporter(Session& session, QWidget* window)
    : QObject(window), session_(session), window_(window), menu_(new QMenu(tr("&Export"), window)) {
    menu_->setObjectName("exportMenu");
    connect(menu_, &QMenu::aboutToShow, this, &Exporter::listViews);
}

void Exporter::attachViews(const QList<Dock*>& docks) {
    for (Dock* dock : docks) {
        attach(*dock);
    }
}

std::vector<MenuSection> Exporter::menuSections() const {
    return {{Menu::File, {menu_->menuAction()}}};
}

QToolButton* Exporter::makeButton(const View& view, QWidget* parent) {
    QToolButton* button =
        makeToolButton(parent, "exportButton", tr("Export"), tr("Save or copy the picture or the numbers"));
    button->setIcon(themedIcon("export"));
    connect(button, &QToolButton::clicked, this,
            [this, view, button] { popUp(view, button->mapToGlobal(button->rect().bottomLeft()), nullptr); });
    return button;
}

void Exporter::attach(Dock& dock) {
    const View view{dock.widget(), dock.windowTitle()};
    views_.push_back(view);
    dock.addButton(makeButton(view, &dock));
    if (dock.name() == "network") {
        return; // there the right button pans
    }
    view.widget->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(view.widget, &QWidget::customContextMenuRequested, this, [this, view](QPoint place) {
        popUp(view, view.widget->mapToGlobal(place), view.widget->childAt(place));
    });
}

void Exporter::attachParts(QWidget& whole, const std::vector<View>& parts, QAbstractButton& button) {
    for (const View& part : parts) {
        part.widget->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(part.widget, &QWidget::customContextMenuRequested, this, [this, &whole, part](QPoint place) {
            popUp({&whole, part.title}, part.widget->mapToGlobal(place), part.widget);
        });
    }
    connect(&button, &QAbstractButton::clicked, this, [this, &whole, parts, &button] {
        auto* menu = new QMenu(&button);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        for (const View& part : parts) {
            if (part.widget->isVisible()) {
                QMenu* own = parts.size() == 1 ? menu : menu->addMenu(plainMenuText(part.title));
                fill(*own, {&whole, part.title}, part.widget);
            }
        }
        menu->popup(button.mapToGlobal(button.rect().bottomLeft()));
    });
}

// A panel out of sight is not kept up to date, so it has nothing to give.
void Exporter::listViews() {
    qDeleteAll(menu_->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    for (const View& view : views_) {
        if (showsAnywhere(*view.widget)) {
            fill(*menu_->addMenu(plainMenuText(view.title)), view, nullptr);
        }
    }
}

void Exporter::popUp(const View& view, QPoint global, QWidget* pointed) {
    auto* menu = new QMenu(view.widget->window());
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fill(*menu, view, pointed);
    menu->popup(global);
}

void Exporter::fill(QMenu& menu, const View& view, QWidget* pointed) {
    const QPointer<QWidget> part(pointed);
    const auto add = [&](const char* name, const QString& text, bool isPossible,
                         const std::function<void()>& act) {
        QAction* action = menu.addAction(text);
        action->setObjectName(name);
        action->setEnabled(isPossible && session_.isOpen());
        // Queued, so that the menu has closed before a dialog opens.
        connect(action, &QAction::triggered, this,
                [this, act] { QMetaObject::invokeMethod(this, act, Qt::QueuedConnection); });
    };
    const bool numbers = hasNumbers(*view.widget);
    add("saveFigureAs", tr("Save &Figure…"), true, [this, view, part] { saveFigureOf(view, part); });
    add("saveNumbers", tr("Save &Numbers…"), numbers, [this, view, part] { saveNumbersOf(view, part); });
    menu.addSeparator();
    add("copyPicture", tr("&Copy Picture"), true, [view, part] {
        QApplication::clipboard()->setImage(figureImage(artworksOf(*view.widget, part).front(), 2));
    });
    add("copyNumbers", tr("Copy N&umbers"), numbers, [view, part] {
        QApplication::clipboard()->setText(toQt(numbersOf(*view.widget, part).value_or(Sheet()).text('\t')));
    });
}

QWidget* Exporter::ownerOf(const View& view) const {
    return view.widget->window()->inherits("QDialog") ? view.widget->window() : window_;
}

// What is saved is taken now, as the run goes on behind the dialog.
void Exporter::saveFigureOf(const View& view, const QWidget* pointed) {
    (new FigureDialog(session_, view.title, artworksOf(*view.widget, pointed), ownerOf(view)))->open();
}

void Exporter::saveNumbersOf(const View& view, const QWidget* pointed) {
    const auto sheet = std::make_shared<const Sheet>(numbersOf(*view.widget, pointed).value_or(Sheet()));
    const auto save = [this, sheet](const QString& file) {
        folder_ = QFileInfo(file).path();
        const QString suffix = QFileInfo(file).suffix().toLower();
        if (suffix != "tsv" && suffix != "csv") {
            session_.reportFailure(tr("%1: not saved; the name must end in .tsv or .csv").arg(file));
            return;
        }
        saveOutput(session_, toPath(file), [&](const std::filesystem::path& path) {
            writeAtomically(path, sheet->text(suffix == "csv" ? ',' : '\t'));
        });
    };
    const FileChoice choice{tr("Save Numbers: %1").arg(view.title),
                            {tr("Tab-separated (*.tsv)"), tr("Comma-separated (*.csv)")},
                            folder_,
                            "tsv",
                            view.title.toLower().replace(' ', '-')};
    QFileDialog* dialog = askForFile(ownerOf(view), choice, save);
    connect(dialog, &QFileDialog::filterSelected, dialog, [dialog](const QString& filter) {
        dialog->setDefaultSuffix(filter.contains("*.csv") ? "csv" : "tsv");
    });
}

} // namespace axon::views
