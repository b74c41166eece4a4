#pragma once

#include <initializer_list>
#include <string_view>

#include "core/geometry/shape.h"

namespace loopwright {

/// Linked shaders from assets/shaders. The setters apply to the program in use, and ignore what it does not declare.
class Program {
 public:
  /// Throws std::runtime_error with the driver's message.
  explicit Program(std::initializer_list<std::string_view> files);
  ~Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  void use() const;
  void set(const char* name, int value) const;
  void set(const char* name, double value) const;
  void set(const char* name, const Eigen::Vector2d& value) const;
  void set(const char* name, const Vector3& value) const;
  void set(const char* name, const Eigen::Vector4d& value) const;
  void set(const char* name, const Color& value) const;
  void set(const char* name, const Eigen::Matrix4d& value) const;

 private:
  int location(const char* name) const;

  unsigned id_;
};

}  // namespace loopwright
