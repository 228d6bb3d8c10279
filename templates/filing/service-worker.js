{% load static %}const APP = {
  version: "{{ version }}",
  assets: [{% for asset in assets %}"{{ asset|escapejs }}", {% endfor %}],
  static: "{% get_static_prefix %}",
  noSignal: "{% url 'filing:no_signal' %}",
  // Passing any of these may change who is using the phone, or their language.
  doors: ["{% url 'accounts:sign_in' %}", "{% url 'accounts:sign_out' %}", "{% url 'accounts:language' %}", "/welcome/", "/admin/log"],
};
importScripts("{% static 'filing/outbox.js' %}?{{ version }}", "{% static 'filing/worker.js' %}?{{ version }}");
