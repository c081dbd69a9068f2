#pragma once

#include "views/charts/artwork.hpp"

#include <QDialog>

class QLabel;
class QStackedWidget;

namespace axon::views {

class CaptionsForm;
class FigurePreview;
class PageForm;
class Session;

// Saves one of a view's parts as PDF, SVG or PNG, with a preview. It deletes itself when it closes.
class FigureDialog : public QDialog {
    Q_OBJECT

public:
    // There must be a part. The first is shown first.
    FigureDialog(Session& session, QString viewTitle, std::vector<Artwork> parts, QWidget* parent);

private:
    QWidget* makeSettings();
    [[nodiscard]] const CaptionsForm& captionsForm() const;
    [[nodiscard]] Artwork edited() const;
    void showPage();
    void showFault(const QString& fault);
    void askForName();
    void save(const QString& file);

    Session& session_;
    QString viewTitle_;
    std::vector<Artwork> parts_;
    FigurePreview* preview_;
    PageForm* page_ = nullptr;
    QStackedWidget* captions_ = nullptr; // a form for each part
    QLabel* summary_;
    QLabel* fault_;
    QPushButton* save_ = nullptr;
};

} // namespace axon::views
