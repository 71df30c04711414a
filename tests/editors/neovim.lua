-- Types at Neovim as a student would, and looks at what it then shows.

local function pause()
  local test = coroutine.running()
  vim.defer_fn(function() coroutine.resume(test) end, 20)
  coroutine.yield()
end

local function await(what, expected, observe)
  for _ = 1, 1500 do
    if vim.deep_equal(observe(), expected) then return end
    pause()
  end
  error(what .. ": expected " .. vim.inspect(expected) .. ", found " .. vim.inspect(observe()))
end

local file = vim.api.nvim_get_current_buf()
local function line(number) return vim.api.nvim_buf_get_lines(file, number - 1, number, false)[1] end

local function marked()
  return vim.tbl_map(function(it)
    return line(it.lnum + 1):sub(it.col + 1, it.end_col)
  end, vim.diagnostic.get(file))
end

local function popup_has(text)
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    local buffer = vim.api.nvim_win_get_buf(window)
    if buffer ~= file and vim.tbl_contains(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), text) then
      return true
    end
  end
  return false
end

local function test()
  await("diagnostics", { "𝒜", "?" }, marked)

  vim.api.nvim_input("2Gfdgd")
  await("definition", { 1, 5 }, function() return vim.api.nvim_win_get_cursor(0) end)

  vim.api.nvim_input("3Gf?")
  pause()
  vim.api.nvim_input("K")
  await("hover", true, function() return popup_has("Goal 0 has type A") end)

  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.api.nvim_input("gra")
  await("code action", "(check-proof ((𝜆 a b => a) : A -> B -> A))", function() return line(3) end)
  await("diagnostics after the action", { "𝒜" }, marked)

  vim.api.nvim_input("Go(check-one (\\fora<Tab> (n : Nat) -> (dou<C-x><C-o>")
  await("completion", "(check-one (∀ (n : Nat) -> (double", function() return line(4) end)
  vim.api.nvim_input(" n) = m))<Esc>")
  await("diagnostics after typing", { "𝒜", "m" }, marked)

  vim.api.nvim_input("o(axiom both (A /\\B<Tab>))<Esc>")
  await("Tab after a connective", "(axiom both (A /\\B\t))", function() return line(5) end)
  vim.api.nvim_input("dd")

  if vim.lsp.semantic_tokens then
    await("highlighting", "function", function()
      return (vim.lsp.semantic_tokens.get_at_pos(file, 1, line(2):find("double") - 1)[1] or {}).type
    end)
  end

  vim.api.nvim_input("gO")
  await("outline", 2, function() return #vim.fn.getloclist(0) + #vim.fn.getqflist() end)
end

coroutine.wrap(function()
  local passed, reason = pcall(test)
  io.stdout:write("\nNeovim: " .. (passed and "ok" or reason) .. "\n")
  vim.cmd(passed and "qall!" or "cquit")
end)()
