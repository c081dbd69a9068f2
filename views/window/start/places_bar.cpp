#include "views/window/start/places_bar.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QBoxLayout>
#include <QFileDialog>
#include <QKeyEvent>
#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>
#include <QSettings>

namespace axon::views {
namespace {

constexpr const char* recentKey = "start/recentFiles";
constexpr const char* foldersKey = "start/folders";
constexpr int mostRecentFiles = 10;

// A list that says what it is for while it is empty.
class List : public QListWidget {
protected:
    void paintEvent(QPaintEvent* event) override {
        QListWidget::paintEvent(event);
        if (count() == 0) {
            QPainter painter(viewport());
            painter.setPen(quietTextColor(palette()));
            painter.drawText(viewport()->rect().adjusted(6, 6, -6, 0), Qt::TextWordWrap,
                             accessibleDescription());
        }
    }
};

QListWidget* addList(QBoxLayout& column, const char* name, const QString& title, int stretch) {
    auto* list = new List;
    list->setObjectName(name);
    list->setAccessibleName(title);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setSpacing(2);
    list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* heading = new QLabel(title);
    QFont bold;
    bold.setBold(true);
    heading->setFont(bold);
    column.addSpacing(8);
    column.addWidget(heading);
    column.addWidget(list, stretch);
    return list;
}

void addItem(QListWidget& list, const QString& text, const QString& path) {
    auto* item = new QListWidgetItem(text, &list);
    item->setData(Qt::UserRole, path);
    item->setToolTip(plainTooltip(path));
}

QString pathOf(const QListWidgetItem& item) {
    return item.data(Qt::UserRole).toString();
}

} // namespace

PlacesBar::PlacesBar(QWidget* parent) : QWidget(parent) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    recent_ = addList(*column, "recentFiles", tr("Recent files"), 3);
    recent_->viewport()->setCursor(Qt::PointingHandCursor);
    folders_ = addList(*column, "modelFolders", tr("Your folders"), 2);
    folders_->setWordWrap(true);
    recent_->setAccessibleDescription(tr("The models that you open are listed here."));
    folders_->setAccessibleDescription(tr("Add a folder, and its models join the gallery."));
    auto* add = new QPushButton(tr("Add a folder of models…"));
    add->setObjectName("addFolder");
    remove_ = new QPushButton(tr("Remove from the list"));
    remove_->setObjectName("removeFolder");
    remove_->setToolTip(tr("The chosen folder's models leave this page. Its files stay as they are."));
    remove_->setEnabled(false);
    column->addWidget(add);
    column->addWidget(remove_);

    connect(recent_, &QListWidget::itemClicked, this,
            [this](const QListWidgetItem* item) { emit chosen(toPath(pathOf(*item))); });
    connect(add, &QPushButton::clicked, this, &PlacesBar::askForFolder);
    connect(remove_, &QPushButton::clicked, this, &PlacesBar::removeFolder);
    connect(folders_, &QListWidget::itemSelectionChanged, this,
            [this] { remove_->setEnabled(!folders_->selectedItems().isEmpty()); });
}

void PlacesBar::noteRecentFile(const std::filesystem::path& file) {
    const QString path = QDir::cleanPath(QFileInfo(file).absoluteFilePath());
    QSettings settings;
    QStringList files = settings.value(recentKey).toStringList();
    files.removeAll(path);
    files.prepend(path);
    settings.setValue(recentKey, files.mid(0, mostRecentFiles));
}

QStringList PlacesBar::folders() {
    return QSettings().value(foldersKey).toStringList();
}

void PlacesBar::refresh() {
    recent_->clear();
    for (const QString& path : QSettings().value(recentKey).toStringList()) {
        // One on a drive that is away stays in the settings, for when it is back.
        if (const QFileInfo file(path); file.isFile()) {
            addItem(*recent_, file.fileName() == "model.toml" ? file.dir().dirName() : file.fileName(), path);
        }
    }
    folders_->clear();
    for (const QString& path : folders()) {
        addItem(*folders_, QDir(path).dirName(), path);
    }
    remove_->setVisible(folders_->count() > 0);
}

void PlacesBar::showRemarks(const Catalogue& catalogue) {
    for (int row = 0; row < folders_->count(); ++row) {
        QListWidgetItem& item = *folders_->item(row);
        if (const auto remark = catalogue.remarks.find(pathOf(item));
            remark != catalogue.remarks.end() && !remark->second.isEmpty()) {
            item.setText(tr("%1: %2").arg(QDir(pathOf(item)).dirName(), remark->second));
            item.setIcon(themedIcon("warning"));
        }
    }
}

void PlacesBar::askForFolder() {
    auto* dialog = new QFileDialog(window(), tr("Add a Folder of Models"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    connect(dialog, &QFileDialog::fileSelected, this, [this](const QString& chosenFolder) {
        const QString folder = QDir::cleanPath(chosenFolder);
        if (const QStringList known = folders(); !known.contains(folder)) {
            QSettings().setValue(foldersKey, known + QStringList{folder});
        }
        refresh();
        emit foldersChanged(folder);
    });
    dialog->open();
}

void PlacesBar::removeFolder() {
    if (const QListWidgetItem* item = folders_->currentItem()) {
        QStringList kept = folders();
        kept.removeAll(pathOf(*item));
        QSettings().setValue(foldersKey, kept);
        folders_->setFocus();
        refresh();
        emit foldersChanged({});
    }
}

void PlacesBar::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (isEnter && focusWidget() == recent_ && recent_->currentItem() != nullptr) {
        emit chosen(toPath(pathOf(*recent_->currentItem())));
    } else if (event->key() == Qt::Key_Delete && focusWidget() == folders_) {
        removeFolder();
    } else {
        event->ignore();
    }
}

} // namespace axon::views
