#include "render/program.h"

#include <array>
#include <map>
#include <stdexcept>
#include <string>

#include "render/opengl.h"

namespace loopwright {
namespace {

const char* sourceOf(std::string_view file) {
  static const std::map<std::string_view, const char*> sources{
#include "shader_rows.inc"
  };
  return sources.at(file);
}

GLenum stageOf(std::string_view file) {
  if (file.ends_with(".vert")) return GL_VERTEX_SHADER;
  return file.ends_with(".geom") ? GL_GEOMETRY_SHADER : GL_FRAGMENT_SHADER;
}

}  // namespace

Program::Program(std::initializer_list<std::string_view> files) : id_(glCreateProgram()) {
  std::array<char, 2048> log{};
  std::string messages;
  for (const std::string_view file : files) {
    const std::array parts{"#version 330 core\n", sourceOf("common.glsl"), "#line 1\n", sourceOf(file)};
    const GLuint shader = glCreateShader(stageOf(file));
    glShaderSource(shader, parts.size(), parts.data(), nullptr);
    glCompileShader(shader);
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    if (log[0] != 0) messages += std::string(file) + ": " + log.data();
    glAttachShader(id_, shader);
    glDeleteShader(shader);
  }
  glLinkProgram(id_);
  GLint linked = 0;
  glGetProgramiv(id_, GL_LINK_STATUS, &linked);
  if (linked) return;
  glGetProgramInfoLog(id_, log.size(), nullptr, log.data());
  glDeleteProgram(id_);
  throw std::runtime_error("the graphics driver cannot run OpenGL 3.3 shaders: " + messages + log.data());
}

Program::~Program() { glDeleteProgram(id_); }

void Program::use() const { glUseProgram(id_); }

int Program::location(const char* name) const { return glGetUniformLocation(id_, name); }

void Program::set(const char* name, int value) const { glUniform1i(location(name), value); }

void Program::set(const char* name, double value) const { glUniform1f(location(name), static_cast<float>(value)); }

void Program::set(const char* name, const Eigen::Vector2d& value) const {
  glUniform2fv(location(name), 1, value.cast<float>().eval().data());
}

void Program::set(const char* name, const Vector3& value) const {
  glUniform3fv(location(name), 1, value.cast<float>().eval().data());
}

void Program::set(const char* name, const Eigen::Vector4d& value) const {
  glUniform4fv(location(name), 1, value.cast<float>().eval().data());
}

void Program::set(const char* name, const Color& value) const {
  glUniform4f(location(name), value.red, value.green, value.blue, value.alpha);
}

void Program::set(const char* name, const Eigen::Matrix4d& value) const {
  glUniformMatrix4fv(location(name), 1, GL_FALSE, value.cast<float>().eval().data());
}

}  // namespace loopwright
