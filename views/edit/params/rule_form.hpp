#pragma once

#include "core/params/report.hpp"

#include <QWidget>

#include <memory>

class QComboBox;
class QLineEdit;
class QStringListModel;

namespace axon::views {

// The fields of a new rule. They offer the model's selectors, and the parameters of what a selector matches.
class RuleForm : public QWidget {
    Q_OBJECT

public:
    explicit RuleForm(QWidget* parent = nullptr);

    void setReport(std::shared_ptr<const ParamReport> report);
    // Empties the parameter and the value, and takes the keyboard. A selector that is given cannot be changed.
    void start(const QString& fixedSelector);
    [[nodiscard]] std::string selector() const;

signals:
    void submitted(const axon::Rule& rule);
    void cancelled();
    void selectorChanged();
    // About the parameter that has been typed.
    void helpOffered(const QString& text);

private:
    void offerPaths();
    void offerValue();
    void submit();

    std::shared_ptr<const ParamReport> report_ = std::make_shared<ParamReport>();
    QComboBox* selector_;
    QLineEdit* path_;
    QLineEdit* value_;
    QStringListModel* paths_;
};

} // namespace axon::views
