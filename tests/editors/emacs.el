;;; Uses Eglot as a student would, and looks at what it then shows. -*- lexical-binding: t -*-

(defun await (what expected observe)
  (let ((deadline (+ (float-time) 30)))
    (while (not (equal (funcall observe) expected))
      (when (> (float-time) deadline)
        (error "%s: expected %S, found %S" what expected (funcall observe)))
      (accept-process-output nil 0.02))))

(defun marked ()
  ;; In batch mode Emacs is never idle, so nothing else sends the changes.
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (mapcar (lambda (it) (buffer-substring (flymake-diagnostic-beg it) (flymake-diagnostic-end it)))
          (seq-sort-by #'flymake-diagnostic-beg #'< (flymake-diagnostics))))

(defun go-to (text)
  (goto-char (point-min))
  (search-forward text))

(defun this-line ()
  (buffer-substring (line-beginning-position) (line-end-position)))

(find-file "λ sample.proust")
(run-hooks 'post-command-hook)
(await "connection" t #'eglot-managed-p)
(await "diagnostics" '("𝒜" "?") #'marked)

(go-to "(dou")
(call-interactively #'xref-find-definitions)
(await "definition" 6 #'point)

(go-to "b => ")
(let (shown)
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
  (await "hover" "Goal 0 has type A\nin context\nb : B\na : A" (lambda () shown)))

(let ((last-nonmenu-event ?x)
      (completing-read-function (lambda (_prompt actions &rest _) (caar actions))))
  (eglot-code-actions (point) nil nil t))
(await "code action" "(check-proof ((𝜆 a b => a) : A -> B -> A))" #'this-line)

(goto-char (point-max))
(dolist (typed '("(check-one (\\fora" " (n : Nat) -> (dou"))
  (insert typed)
  (completion-at-point))
(insert " n) = m))")
(await "completion" "(check-one (∀ (n : Nat) -> (double n) = m))" #'this-line)
(await "diagnostics after typing" '("𝒜" "m") #'marked)
(await "outline" 2 (lambda () (length (eglot-imenu))))

(eglot-shutdown (eglot-current-server))
(message "Emacs: ok")
