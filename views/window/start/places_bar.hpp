#pragma once

#include "views/window/start/catalogue.hpp"

#include <QWidget>

class QListWidget;
class QPushButton;

namespace axon::views {

// The start page's lists of recent files and of added folders. Both are kept in the user's settings.
class PlacesBar : public QWidget {
    Q_OBJECT

public:
    explicit PlacesBar(QWidget* parent = nullptr);

    static void noteRecentFile(const std::filesystem::path& file);
    static QStringList folders();

    // From the settings.
    void refresh();
    void showRemarks(const Catalogue& catalogue);

signals:
    void chosen(const std::filesystem::path& file);
    // `added` is empty if one was removed.
    void foldersChanged(const QString& added);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void askForFolder();
    void removeFolder();

    QListWidget* recent_;
    QListWidget* folders_;
    QPushButton* remove_;
};

} // namespace axon::views
