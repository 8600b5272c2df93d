-- What a user would do, by Neovim's own commands. The test then looks at the saved files.
local function await(what, holds)
  assert(vim.wait(60000, holds, 10), "never saw " .. what)
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, "c") > 0, pattern)
end

local function work()
  vim.cmd("edit sum.y")
  await("the conflict", function() return #vim.diagnostic.get(0) == 1 end)
  local conflict = vim.diagnostic.get(0)[1]
  assert(conflict.message:find("two derivations"), conflict.message)
  assert(vim.fn.getline(conflict.lnum + 1):sub(conflict.col + 1):find("^sum:a"), conflict.col)

  go_to("sum:a")
  vim.ui.select = function(choices, _, choose) choose(choices[1]) end
  vim.lsp.buf.code_action()
  await("the conflict go", function() return #vim.diagnostic.get(0) == 0 end)

  go_to([[sum:\zsa]])
  vim.lsp.buf.rename("left")
  await("the label renamed", function() return vim.fn.search("left + b", "n") > 0 end)

  vim.cmd("edit sum.lex")
  go_to([[::\zsNUM]])
  vim.lsp.buf.definition()
  await("the token's declaration", function() return vim.fn.expand("%:t") == "sum.y" and vim.fn.expand("<cword>") == "NUM" end)
  vim.lsp.buf.rename("INTEGER")
  await("the token renamed", function() return vim.fn.search("INTEGER", "n") > 0 end)

  vim.lsp.buf.hover()
  await("the hover's window", function() return #vim.api.nvim_list_wins() == 2 end)
  vim.cmd("wall")
end

local succeeded, reason = pcall(work)
if not succeeded then io.stderr:write(reason .. "\n") end
vim.cmd(succeeded and "qall!" or "cquit")
