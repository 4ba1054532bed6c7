[
  inputs: ["{mix,.formatter}.exs", "{bench,examples,lib,mix,scripts,test}/**/*.{ex,exs}"]
]
