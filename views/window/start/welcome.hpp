#pragma once

#include "views/window/start/catalogue.hpp"

#include <QWidget>

class QLabel;
class QMenu;
class QPushButton;

namespace axon::views {

// The head of the start page: what the cards are, the lesson to start with, and New Model.
class Welcome : public QWidget {
    Q_OBJECT

public:
    Welcome(QMenu& newModel, QWidget* parent);

    // Offers the first lesson of the bundled course.
    void offer(const Catalogue& catalogue);
    [[nodiscard]] QWidgetList buttons() const;

signals:
    void chosen(const std::filesystem::path& file);

protected:
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void emphasise();

    QLabel* title_;
    QLabel* advice_;
    QPushButton* start_;
    QPushButton* new_;
    std::filesystem::path firstLesson_;
};

} // namespace axon::views
