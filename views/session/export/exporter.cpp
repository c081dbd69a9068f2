#include "views/session/export/exporter.hpp"

#include "core/formats/atomic_file.hpp"
#include "views/base/action_button.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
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
                fill(*menu->addMenu(plainMenuText(part.title)), {&whole, part.title}, part.widget);
            }
        }
        menu->popup(button.mapToGlobal(button.rect().bottomLeft()));
    });
}

// A panel out of sight is not kept up to date, so it has nothing to give.
void Exporter::listViews() {
    qDeleteAll(menu_->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    for (const View& view : views_) {
        if (!view.widget->visibleRegion().isEmpty()) {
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
        // Queued, since events run while the scene is awaited, and may delete the menu.
        connect(action, &QAction::triggered, this,
                [this, act] { QMetaObject::invokeMethod(this, act, Qt::QueuedConnection); });
    };
    const bool numbers = hasNumbers(*view.widget);
    add("savePicture", tr("Save &Picture…"), true, [this, view, part] { savePictureOf(view, part); });
    add("saveNumbers", tr("Save &Numbers…"), numbers, [this, view, part] { saveNumbersOf(view, part); });
    menu.addSeparator();
    add("copyPicture", tr("&Copy Picture"), true,
        [view, part] { QApplication::clipboard()->setImage(pictureOf(*view.widget, part).image); });
    add("copyNumbers", tr("Copy N&umbers"), numbers, [view, part] {
        QApplication::clipboard()->setText(toQt(numbersOf(*view.widget, part).value_or(Sheet()).text('\t')));
    });
}

// What is saved is taken now, as the run goes on behind the dialog.
void Exporter::savePictureOf(const View& view, const QWidget* pointed) {
    const Picture picture = pictureOf(*view.widget, pointed);
    std::vector<Format> formats{
        {tr("PNG picture"), "png", [picture](const auto& file) { savePicture(picture.image, file); }}};
    if (!picture.svg.isEmpty()) {
        formats.push_back({tr("SVG drawing"), "svg",
                           [picture](const auto& file) { writeAtomically(file, picture.svg.toStdString()); }});
    }
    offerFormats(tr("Save Picture"), view, formats);
}

void Exporter::saveNumbersOf(const View& view, const QWidget* pointed) {
    const auto sheet = std::make_shared<const Sheet>(numbersOf(*view.widget, pointed).value_or(Sheet()));
    const auto writer = [sheet](char separator) {
        return [=](const std::filesystem::path& file) { writeAtomically(file, sheet->text(separator)); };
    };
    offerFormats(tr("Save Numbers"), view,
                 {{tr("Tab-separated"), "tsv", writer('\t')}, {tr("Comma-separated"), "csv", writer(',')}});
}

void Exporter::offerFormats(const QString& title, const View& view, const std::vector<Format>& formats) {
    QStringList filters;
    QStringList suffixes;
    for (const Format& format : formats) {
        filters << QString("%1 (*.%2)").arg(format.name, format.suffix);
        suffixes << format.suffix;
    }
    const auto save = [this, formats, suffixes](const QString& file) {
        folder_ = QFileInfo(file).path();
        if (const auto format = suffixes.indexOf(QFileInfo(file).suffix().toLower()); format >= 0) {
            saveOutput(session_, toPath(file), formats[format].write);
        } else {
            session_.reportFailure(
                tr("%1: not saved; the name must end in .%2").arg(file, suffixes.join(tr(" or ."))));
        }
    };
    const FileChoice choice{title + ": " + view.title, filters, folder_, suffixes.front(),
                            view.title.toLower().replace(' ', '-')};
    QFileDialog* dialog =
        askForFile(view.widget->window()->inherits("QDialog") ? view.widget->window() : window_, choice, save);
    connect(dialog, &QFileDialog::filterSelected, dialog,
            [=](const QString& filter) { dialog->setDefaultSuffix(suffixes.value(filters.indexOf(filter))); });
}

} // namespace axon::views
