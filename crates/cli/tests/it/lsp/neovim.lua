-- Uses the editor's own commands, as a user would, and prints what they lead to.
local function wait(what, condition)
  assert(vim.wait(60000, condition, 10), "timed out waiting for " .. what)
end

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function relative(path)
  return vim.fs.relpath(vim.fn.getcwd(), path)
end

local function edit(path, pattern)
  vim.cmd.edit(path)
  wait("the server", function()
    return #vim.lsp.get_clients({ bufnr = 0, name = "tsbind" }) == 1
  end)
  vim.fn.search(pattern)
end

edit("web/main.ts", [[+ \zstotal]])
vim.lsp.buf.definition()
wait("the definition", function()
  return vim.fn.expand("%:t") == "cart.ts"
end)
say("definition:", relative(vim.fn.expand("%:p")), vim.fn.line("."), vim.fn.col("."))

edit("core/src/cart.ts", [[function \zstotal]])
local references
vim.lsp.buf.references(nil, { on_list = function(list) references = list.items end })
wait("the references", function()
  return references
end)
for _, it in ipairs(references) do
  say("reference:", relative(it.filename), it.lnum, it.col)
end

edit("web/main.ts", "Book")
vim.api.nvim_buf_set_lines(0, -1, -1, true, { "'😀' + totall();" })
wait("a diagnostic", function()
  return #vim.diagnostic.get(0) == 1
end)
local diagnostic = vim.diagnostic.get(0)[1]
say("diagnostic:", diagnostic.code, diagnostic.lnum, diagnostic.col)
vim.fn.search("totall")
vim.lsp.buf.code_action({ apply = true })
wait("the fix", function()
  return #vim.diagnostic.get(0) == 0
end)

vim.lsp.buf.rename("sum")
wait("the rename", function()
  return vim.fn.getline("."):find("sum") ~= nil
end)
vim.cmd("silent wall")
for _, path in ipairs({ "core/src/cart.ts", "web/main.ts", "web/page.vue" }) do
  say(table.concat(vim.fn.readfile(path), "\n"))
end
